/** Encodes the small WebAssembly modules that the translator makes. Parameters and results are all i32. */
import { type Expr, Local } from "./expr.js";
import { Op, TYPE_CODES, unsignedLeb128, type ValueType } from "./opcodes.js";

/** The signatures that every module declares, by index. */
export const Signature = { Unary: 0, Binary: 1, Procedure: 2 } as const;
const I32 = TYPE_CODES.i32;
const SIGNATURES = [
  [0x60, 1, I32, 1, I32],
  [0x60, 2, I32, I32, 1, I32],
  [0x60, 1, I32, 0],
];

/** One function as it is written: its locals, its code and the labels that are open. */
export class FunctionBody {
  private buffer = new Uint8Array(8192);
  private length = 0;
  private readonly localTypes: ValueType[] = [];
  private readonly labels = new Map<unknown, number>();
  private depth = 0;

  constructor(readonly signature: number) {}

  parameter(index: number): Local {
    return new Local("i32", index);
  }

  /** Returns the new local's index. */
  declare(type: ValueType): number {
    return SIGNATURES[this.signature][1] + this.localTypes.push(type) - 1;
  }

  local(type: ValueType): Local {
    return new Local(type, this.declare(type));
  }

  emit(expr: Expr): void {
    if (expr.first) this.emit(expr.first);
    if (expr.second) this.emit(expr.second);
    if (expr.third) this.emit(expr.third);
    const { code, immediate } = expr;
    this.reserve();
    for (let i = 0; i < code.length; i++) this.buffer[this.length++] = code[i];
    if (immediate !== undefined) this.number(immediate);
  }

  set(local: Local, value: Expr): void {
    this.emit(value);
    this.byte(Op.localSet);
    this.number(local.index);
  }

  /** Opens a `block`, `loop` or `if`. Any value can serve as the label by which branches name it. */
  open(kind: number, label?: unknown): void {
    this.byte(kind);
    this.byte(Op.void);
    this.labels.set(label, ++this.depth);
  }

  close(): void {
    this.byte(Op.end);
    this.depth--;
  }

  when(condition: Expr, body: () => void, otherwise?: () => void): void {
    this.emit(condition);
    this.open(Op.if);
    body();
    if (otherwise) {
      this.byte(Op.else);
      otherwise();
    }
    this.close();
  }

  branch(label: unknown, condition?: Expr): void {
    if (condition) this.emit(condition);
    this.byte(condition ? Op.brIf : Op.br);
    this.target(label);
  }

  branchTable(index: Expr, labels: readonly unknown[], otherwise: unknown): void {
    this.emit(index);
    this.byte(Op.brTable);
    this.number(labels.length);
    for (const label of labels) this.target(label);
    this.target(otherwise);
  }

  return(value: Expr): void {
    this.emit(value);
    this.byte(Op.return);
  }

  /** The function's entry in the code section. */
  encode(): ArrayLike<number>[] {
    const locals = unsignedLeb128(this.localTypes.length);
    for (const type of this.localTypes) locals.push(1, TYPE_CODES[type]);
    return sized([locals, this.buffer.subarray(0, this.length), [Op.end]]);
  }

  private target(label: unknown): void {
    const depth = this.labels.get(label);
    if (depth === undefined) throw new Error("branch to a label that was never opened");
    this.reserve();
    this.number(this.depth - depth);
  }

  /** Writes signed LEB128, which for an index is valid unsigned LEB128 too. */
  private number(value: number): void {
    for (; value < -64 || value > 63; value = Math.floor(value / 128)) this.buffer[this.length++] = value | 0x80;
    this.buffer[this.length++] = value & 0x7f;
  }

  private byte(value: number): void {
    this.reserve();
    this.buffer[this.length++] = value;
  }

  /** Makes room for the longest instruction. */
  private reserve(): void {
    if (this.length + 32 < this.buffer.length) return;
    const larger = new Uint8Array(this.length * 4);
    larger.set(this.buffer);
    this.buffer = larger;
  }
}

/** Signatures by function name. */
type Functions = Readonly<Record<string, number>>;

export interface ModuleInterface {
  /** They come from "env", as does "memory", and take the first function indices. */
  readonly imports: Functions;
  readonly exports: Functions;
  /** Whether to define a function table, and export it as "table". */
  readonly table?: boolean;
}

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const Section = { type: 1, import: 2, function: 3, table: 4, export: 7, code: 10 };
const Kind = { function: 0, table: 1, memory: 2 };
const FUNCREF = 0x70;

/** Returns the function that makes a module with this interface from the bodies of its exports. */
export function moduleEncoder({ imports, exports, table }: ModuleInterface): (...bodies: FunctionBody[]) => Uint8Array {
  const imported = Object.entries(imports).map(([id, type]) => name("env").concat(name(id), Kind.function, type));
  const exported = Object.keys(exports).map((id, i) => name(id).concat(Kind.function, imported.length + i));
  if (table) exported.push(name("table").concat(Kind.table, 0));
  const declared = Object.values(exports).map((type) => [type]);
  const section = (id: number, entries: number[][]): ArrayLike<number>[] => [[id], ...sized([list(entries)])];
  const prefix = concatenate([
    HEADER,
    ...section(Section.type, SIGNATURES),
    ...section(Section.import, [...imported, name("env").concat(name("memory"), Kind.memory, 0, 0)]),
    ...section(Section.function, declared),
    ...section(Section.table, table ? [[FUNCREF, 0, 0]] : []),
    ...section(Section.export, exported),
    [Section.code],
  ]);
  return (...bodies) => concatenate([prefix, ...sized([[bodies.length], ...bodies.flatMap((body) => body.encode())])]);
}

function concatenate(parts: ArrayLike<number>[]): Uint8Array {
  const bytes = new Uint8Array(totalLength(parts));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

function name(text: string): number[] {
  const bytes = [text.length];
  for (let i = 0; i < text.length; i++) bytes.push(text.charCodeAt(i));
  return bytes;
}

function list(entries: number[][]): number[] {
  return unsignedLeb128(entries.length).concat(...entries);
}

function sized(parts: ArrayLike<number>[]): ArrayLike<number>[] {
  return [unsignedLeb128(totalLength(parts)), ...parts];
}

function totalLength(parts: ArrayLike<number>[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0);
}
