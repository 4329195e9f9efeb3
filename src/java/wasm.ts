// Encodes the small WebAssembly modules that give us the processor's 64-bit arithmetic. Numbers are those of the binary
// format (WebAssembly Core Specification, chapter 5).

export type Bytes = readonly number[];

// prettier-ignore
export const enum Wasm {
  End = 0x0b, LocalGet = 0x20, LocalSet = 0x21, GlobalGet = 0x23, GlobalSet = 0x24, Load = 0x29, Store = 0x37,
  Const32 = 0x41, Const = 0x42, Add = 0x7c, DivS = 0x7f, RemS = 0x81, And = 0x83, Or = 0x84, Xor = 0x85, Shl = 0x86,
  ShrU = 0x88, RotR = 0x8a, Wrap = 0xa7, ExtendU = 0xad,
}

// prettier-ignore
const enum Section { Type = 1, Function = 3, Memory = 5, Global = 6, Export = 7, Code = 10 }

const [I32, I64, FUNCTION_TYPE, MUTABLE] = [0x7f, 0x7e, 0x60, 1];
const [FUNCTION_EXPORT, MEMORY_EXPORT] = [0, 2];
const ONE_PAGE = [1, 1, 1];

/** Its parameters and results are int32s, and its locals int64s. */
export interface WasmFunction {
  readonly parameters: number;
  readonly results: number;
  readonly locals: number;
  readonly code: Bytes;
}

export const leb128 = (value: number): Bytes => (value < 128 ? [value] : [(value & 127) | 128, ...leb128(value >> 7)]);

const sized = (bytes: Bytes): Bytes => leb128(bytes.length).concat(bytes);
const section = (id: Section, items: readonly Bytes[]): Bytes => [id, ...sized([items.length].concat(...items))];
const words = (count: number): Bytes => sized(new Array<number>(count).fill(I32));
const exported = (name: string, kind: number, index: number): Bytes =>
  sized(Array.from(name, (letter) => letter.charCodeAt(0))).concat(kind, index);

/** Returns the module's exports: its functions, and perhaps `memory`, of one page. Global 0 is an int64. */
export function instantiate(functions: Readonly<Record<string, WasmFunction>>, hasMemory: boolean): unknown {
  const all = Object.values(functions);
  const types = all.map(({ parameters, results }) => [FUNCTION_TYPE, ...words(parameters), ...words(results)]);
  const typeIndices = all.map((_, index) => [index]);
  const exports = Object.keys(functions).map((name, index) => exported(name, FUNCTION_EXPORT, index));
  if (hasMemory) exports.push(exported("memory", MEMORY_EXPORT, 0));
  const bodies = all.map(({ locals, code }) => sized([1, locals, I64].concat(code, Wasm.End)));
  const bytes = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
    section(Section.Type, types),
    section(Section.Function, typeIndices),
    section(Section.Memory, hasMemory ? [ONE_PAGE] : []),
    section(Section.Global, [[I64, MUTABLE, Wasm.Const, 0, Wasm.End]]),
    section(Section.Export, exports),
    section(Section.Code, bodies),
  );
  // The copy is quicker to read than the exports, which V8 keeps as a dictionary.
  return { ...new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(bytes))).exports };
}
