// Division of longs, by the processor's own instruction. JavaScript has no quick way to it, so this is a tiny WebAssembly
// module. Numbers are those of the binary format (WebAssembly Core Specification, chapter 5).

type Operation = (low: number, high: number, divisorLow: number, divisorHigh: number) => number;

/** Each operation returns the low word of its result, and `high` then returns the other. Neither may trap. */
export interface LongDivision {
  readonly quotient: Operation;
  readonly remainder: Operation;
  readonly high: () => number;
}

const [I32, I64, FUNCTION_TYPE, MUTABLE] = [0x7f, 0x7e, 0x60, 1];
const [END, LOCAL_GET, GLOBAL_GET, GLOBAL_SET, CONST] = [0x0b, 0x20, 0x23, 0x24, 0x42];
const [DIV_S, REM_S, OR, SHL, SHR_U, WRAP, EXTEND_U] = [0x7f, 0x81, 0x84, 0x86, 0x88, 0xa7, 0xad];
const enum Section {
  Type = 1,
  Function = 3,
  Global = 6,
  Export = 7,
  Code = 10,
}

/** Every length here is below 128, and so takes one byte. */
const sized = (bytes: readonly number[]): number[] => [bytes.length, ...bytes];
const section = (id: Section, items: readonly number[][]): number[] => [id, ...sized([items.length, ...items.flat()])];
const word = (local: number): number[] => [LOCAL_GET, local, EXTEND_U];
const long = (local: number): number[] => [...word(local), ...word(local + 1), CONST, 32, SHL, OR];
const body = (code: readonly number[]): number[] => sized([0, ...code, WRAP, END]);
const dividing = (opcode: number): number[] => body([...long(0), ...long(2), opcode, GLOBAL_SET, 0, GLOBAL_GET, 0]);
const exported = (name: string, index: number): number[] => [
  ...sized(Array.from(name, (c) => c.charCodeAt(0))),
  0,
  index,
];

export function compileLongDivision(): LongDivision {
  const bytes = [
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(Section.Type, [
      [FUNCTION_TYPE, ...sized([I32, I32, I32, I32]), ...sized([I32])],
      [FUNCTION_TYPE, ...sized([]), ...sized([I32])],
    ]),
    section(Section.Function, [[0], [0], [1]]),
    section(Section.Global, [[I64, MUTABLE, CONST, 0, END]]),
    section(Section.Export, ["quotient", "remainder", "high"].map(exported)),
    section(Section.Code, [dividing(DIV_S), dividing(REM_S), body([GLOBAL_GET, 0, CONST, 32, SHR_U])]),
  ];
  // The copy is quicker to read than the exports, which V8 keeps as a dictionary.
  return {
    ...new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(bytes.flat()))).exports,
  } as unknown as LongDivision;
}
