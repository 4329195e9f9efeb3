// Chooses the shortest encoding of each instruction for the registers that it was given. An operand that its
// instruction cannot reach goes through scratch registers, which lie below all others in the frame.
import type { CodeReference } from "../../dex/model.js";
import { OPCODES, opcodeNamed, type IndexKind } from "../../dex/opcodes.js";
import { LOW_REGISTERS } from "../registers/allocator.js";
import { MAX_LISTED_WORDS } from "../registers/range-calls.js";
import { wordsOf } from "../rop/builder.js";
import type { Instruction, PolymorphicCall, Register } from "../rop/ir.js";
import type { Kind } from "../rop/kind.js";
import { CHECK_CAST, Form, type Rop } from "../rop/rops.js";

const NIBBLE = LOW_REGISTERS;
const BYTE = 256;

const valueOf = (name: string): number => opcodeNamed(name).value;
/** By Kind. */
const byKind = (stem: string): number[] =>
  ["", "", "-wide", "-wide", "-object"].map((suffix) => valueOf(stem + suffix));

const MOVES = byKind("move");
const MOVE_RESULTS = byKind("move-result");
const RETURNS = byKind("return");
const RETURN_VOID = valueOf("return-void");
const CONST_4 = valueOf("const/4");
const CONST_16 = valueOf("const/16");
const CONST_32 = valueOf("const");
const CONST_HIGH_16 = valueOf("const/high16");
const CONST_WIDE_16 = valueOf("const-wide/16");
const CONST_WIDE_32 = valueOf("const-wide/32");
const CONST_WIDE_64 = valueOf("const-wide");
const CONST_WIDE_HIGH_16 = valueOf("const-wide/high16");
const CONST_STRING = valueOf("const-string");
const CONST_STRING_JUMBO = valueOf("const-string/jumbo");
const FILLED_NEW_ARRAY = valueOf("filled-new-array");

/** By opcode, the value of the same operation in one of these formats. */
function variantsIn(...formats: string[]): number[] {
  const values = new Map<string, number>();
  for (const opcode of OPCODES)
    if (opcode && formats.includes(opcode.format)) values.set(opcode.operation, opcode.value);
  return OPCODES.map((opcode) => values.get(opcode?.operation ?? "") ?? -1);
}
const TWO_ADDRESS = variantsIn("12x");
const LITERAL_16 = variantsIn("22s");
const RANGE = variantsIn("3rc", "4rcc");

export interface PendingReference {
  pc: number;
  readonly kind: IndexKind;
  readonly value: CodeReference["value"];
}

export class Encoder {
  readonly units: number[] = [];
  readonly references: PendingReference[] = [];
  outs = 0;
  /** The most scratch registers that an instruction wanted. If that is over `scratch`, the code is no good. */
  scratchNeeded = 0;
  private scratchInUse = 0;

  constructor(
    private readonly scratch: number,
    /** The allocator's number for the first parameter. */
    private readonly firstParameter: number,
    private readonly forceJumbo: boolean,
  ) {}

  numberOf(register: Register): number {
    return register.number + this.scratch;
  }

  /** Where to read `register`, in a field that holds numbers below `limit`. */
  private read(register: Register, limit: number): number {
    const number = this.numberOf(register);
    if (number < limit) return number;
    const scratch = this.scratchInUse;
    this.scratchInUse += register.width;
    this.scratchNeeded = Math.max(this.scratchNeeded, this.scratchInUse);
    this.move(register.kind, scratch, number);
    return scratch;
  }

  /** Where to write `register`. Sources are all read by then, so the result can take the first scratch register. */
  private target(register: Register, limit: number): number {
    const number = this.numberOf(register);
    if (number < limit) return number;
    this.scratchNeeded = Math.max(this.scratchNeeded, register.width);
    return 0;
  }

  private store(register: Register, written: number): void {
    this.move(register.kind, this.numberOf(register), written);
  }

  private move(kind: Kind, to: number, from: number): void {
    if (to === from) return;
    if (to < NIBBLE && from < NIBBLE) this.units.push(MOVES[kind] | (to << 8) | (from << 12));
    else if (to < BYTE) this.units.push((MOVES[kind] + 1) | (to << 8), from);
    else this.units.push(MOVES[kind] + 2, to, from);
  }

  private refer(kind: IndexKind, value: unknown): void {
    this.references.push({ pc: this.units.length, kind, value: value as CodeReference["value"] });
  }

  /** The register fields of an if, a switch or a fill-array-data, which can only be finished once laid out. */
  branchOperands({ sources }: Instruction): number {
    this.scratchInUse = 0;
    if (sources.length === 1) return this.read(sources[0], BYTE) << 8;
    return (this.read(sources[0], NIBBLE) << 8) | (this.read(sources[1], NIBBLE) << 12);
  }

  encode(instruction: Instruction, result: Register | undefined): void {
    const { op, sources, constant } = instruction;
    this.scratchInUse = 0;
    switch (op.form) {
      case Form.Plain:
      case Form.Throw:
      case Form.MoveException:
        return this.plain(instruction, result);
      case Form.Call:
        return this.call(instruction, result);
      case Form.Const:
        return this.constant(result as Register, constant as number | bigint);
      case Form.Move:
      case Form.MoveForCast:
        return this.store(result as Register, this.numberOf(sources[0]));
      case Form.MoveParam:
        return this.store(result as Register, this.scratch + this.firstParameter + (constant as number));
      case Form.Binary:
        return this.binary(op, result as Register, sources[0], sources[1]);
      case Form.Literal:
        return this.literal(op, result as Register, sources[0], constant as number);
      case Form.Return:
        if (sources.length === 0) this.units.push(RETURN_VOID);
        else this.units.push(RETURNS[sources[0].kind] | (this.read(sources[0], BYTE) << 8));
        return;
      default:
      // A result was written with the instruction that made it, and marks, gotos and the rest are not code yet.
    }
  }

  private plain({ op, sources, constant }: Instruction, result: Register | undefined): void {
    const { units } = this;
    const { format, index, value } = op.opcode;
    const limit = format === "22c" || format === "12x" ? NIBBLE : BYTE;
    // The fields in the order written: the result if there is one, then the sources.
    let fields = 0;
    let shift = result === undefined ? 0 : 8;
    for (const source of sources) {
      fields |= this.read(source, limit) << shift;
      shift += 8;
    }
    if (result !== undefined) fields |= this.target(result, limit);
    const first = fields & 0xff;
    if (index !== undefined) this.refer(index, constant);
    if (value === CONST_STRING && this.forceJumbo) {
      units.push(CONST_STRING_JUMBO | (first << 8), 0, 0);
    } else if (limit === NIBBLE) {
      units.push(value | (first << 8) | ((fields >> 8) << 12));
      if (index !== undefined) units.push(0);
    } else {
      units.push(value | (first << 8));
      if (format !== "11x") units.push(fields >> 8);
    }
    if (result !== undefined) this.store(result, first);
    else if (op === CHECK_CAST) this.store(sources[0], first);
  }

  private call({ op, sources, constant }: Instruction, result: Register | undefined): void {
    const { units } = this;
    const { value, index, size } = op.opcode;
    const words = wordsOf(sources);
    let low = true;
    let adjacent = true;
    for (let i = 0; i < sources.length; i++) {
      low &&= this.numberOf(sources[i]) + sources[i].width <= NIBBLE;
      adjacent &&= i === 0 || sources[i].number === sources[i - 1].number + sources[i - 1].width;
    }
    let first: number;
    let registers = 0;
    if (words > MAX_LISTED_WORDS || (adjacent && !low)) {
      first = RANGE[value] | (words << 8);
      registers = this.numberOf(sources[0]);
    } else {
      let shift = 0;
      for (const source of sources) {
        const number = this.read(source, NIBBLE + 1 - source.width);
        for (let word = 0; word < source.width; word++, shift += 4) registers |= (number + word) << shift;
      }
      first = value | ((registers >> 16) << 8) | (words << 12);
    }
    if (size === 4) {
      this.refer("method", (constant as PolymorphicCall).method);
      this.refer("proto", (constant as PolymorphicCall).proto);
    } else {
      this.refer(index as IndexKind, constant);
    }
    units.push(first, 0, registers & 0xffff);
    if (size === 4) units.push(0);
    if (value !== FILLED_NEW_ARRAY && words > this.outs) this.outs = words;
    if (result === undefined) return;
    const target = this.target(result, BYTE);
    units.push(MOVE_RESULTS[result.kind] | (target << 8));
    this.store(result, target);
  }

  private constant(result: Register, bits: number | bigint): void {
    const { units } = this;
    const target = this.target(result, BYTE);
    const field = target << 8;
    const wide = typeof bits === "bigint";
    const low = wide ? Number(BigInt.asIntN(32, bits)) : bits;
    const high = wide ? Number(bits >> 32n) : low >> 31;
    // const-wide/32 would do for a negative number too, but enjarify reads it without its sign.
    if (high !== low >> 31 || (wide && low < -0x8000)) {
      if (low === 0 && high << 16 === 0) units.push(CONST_WIDE_HIGH_16 | field, high >>> 16);
      else units.push(CONST_WIDE_64 | field, low & 0xffff, low >>> 16, high & 0xffff, high >>> 16);
    } else if (!wide && target < NIBBLE && (low << 28) >> 28 === low) {
      units.push(CONST_4 | field | ((low & 15) << 12));
    } else if ((low << 16) >> 16 === low) {
      units.push((wide ? CONST_WIDE_16 : CONST_16) | field, low & 0xffff);
    } else if (!wide && low << 16 === 0) {
      units.push(CONST_HIGH_16 | field, low >>> 16);
    } else {
      units.push((wide ? CONST_WIDE_32 : CONST_32) | field, low & 0xffff, low >>> 16);
    }
    this.store(result, target);
  }

  private binary({ opcode, commutes }: Rop, result: Register, left: Register, right: Register): void {
    const other = result.number === left.number ? right : commutes && result.number === right.number ? left : undefined;
    if (other !== undefined && this.numberOf(result) < NIBBLE && this.numberOf(other) < NIBBLE) {
      this.units.push(TWO_ADDRESS[opcode.value] | (this.numberOf(result) << 8) | (this.numberOf(other) << 12));
      return;
    }
    const operands = this.read(left, BYTE) | (this.read(right, BYTE) << 8);
    const target = this.target(result, BYTE);
    this.units.push(opcode.value | (target << 8), operands);
    this.store(result, target);
  }

  private literal({ opcode }: Rop, result: Register, source: Register, literal: number): void {
    const limit = (literal << 24) >> 24 === literal ? BYTE : NIBBLE;
    const operand = this.read(source, limit);
    const target = this.target(result, limit);
    if (limit === BYTE) this.units.push(opcode.value | (target << 8), operand | ((literal & 0xff) << 8));
    else this.units.push(LITERAL_16[opcode.value] | (target << 8) | (operand << 12), literal & 0xffff);
    this.store(result, target);
  }
}
