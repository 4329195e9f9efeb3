// Chooses the shortest encoding of each instruction for the registers that it was given. An operand that its
// instruction cannot reach goes through scratch registers, which lie below all others in the frame.
import type { CodeReference } from "../../dex/model.js";
import { OPCODES, opcodeNamed, type IndexKind } from "../../dex/opcodes.js";
import { LOW_REGISTERS } from "../registers/allocator.js";
import { MAX_LISTED_WORDS } from "../registers/range-calls.js";
import type { Instruction, Instructions, PolymorphicCall, Register, Registers, RopMethod } from "../rop/ir.js";
import type { Kind } from "../rop/kind.js";
import { CHECK_CAST, Form, type Rop } from "../rop/rops.js";
import { NONE } from "../tables/column.js";
import type { List } from "../tables/list.js";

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
  readonly units: List;
  readonly references: PendingReference[] = [];
  outs = 0;
  /** The most scratch registers that an instruction wanted. If that is over `scratch`, the code is no good. */
  scratchNeeded = 0;
  private scratchInUse = 0;
  private readonly instructions: Instructions;
  private readonly registers: Registers;

  constructor(
    private readonly method: RopMethod,
    private readonly scratch: number,
    /** The allocator's number for the first parameter. */
    private readonly firstParameter: number,
    private readonly forceJumbo: boolean,
  ) {
    this.instructions = method.instructions;
    this.registers = method.registers;
    this.units = method.arena.list();
  }

  /** Adds up to three code units. */
  put(first: number, second?: number, third?: number): void {
    this.units.push(first);
    if (second !== undefined) this.units.push(second);
    if (third !== undefined) this.units.push(third);
  }

  numberOf(register: Register): number {
    return this.registers.number[register] + this.scratch;
  }

  /** Where to read `register`, in a field that holds numbers below `limit`. */
  private read(register: Register, limit: number): number {
    const number = this.numberOf(register);
    if (number < limit) return number;
    const scratch = this.scratchInUse;
    this.scratchInUse += this.registers.width(register);
    this.scratchNeeded = Math.max(this.scratchNeeded, this.scratchInUse);
    this.move(this.registers.kind[register], scratch, number);
    return scratch;
  }

  /** Where to write `register`. Sources are all read by then, so the result can take the first scratch register. */
  private target(register: Register, limit: number): number {
    const number = this.numberOf(register);
    if (number < limit) return number;
    this.scratchNeeded = Math.max(this.scratchNeeded, this.registers.width(register));
    return 0;
  }

  private store(register: Register, written: number): void {
    this.move(this.registers.kind[register], this.numberOf(register), written);
  }

  private move(kind: Kind, to: number, from: number): void {
    if (to === from) return;
    if (to < NIBBLE && from < NIBBLE) this.put(MOVES[kind] | (to << 8) | (from << 12));
    else if (to < BYTE) this.put((MOVES[kind] + 1) | (to << 8), from);
    else this.put(MOVES[kind] + 2, to, from);
  }

  private refer(kind: IndexKind, value: unknown): void {
    this.references.push({ pc: this.units.length, kind, value: value as CodeReference["value"] });
  }

  /** The register fields of an if, a switch or a fill-array-data, which can only be finished once laid out. */
  branchOperands(instruction: Instruction): number {
    this.scratchInUse = 0;
    if (this.instructions.sources.length(instruction) === 1) return this.read(this.source(instruction, 0), BYTE) << 8;
    return (
      (this.read(this.source(instruction, 0), NIBBLE) << 8) | (this.read(this.source(instruction, 1), NIBBLE) << 12)
    );
  }

  /** `result` may be `NONE`. */
  encode(instruction: Instruction, result: Register): void {
    const { instructions } = this;
    const op = instructions.op(instruction);
    this.scratchInUse = 0;
    switch (op.form) {
      case Form.Plain:
      case Form.Throw:
      case Form.MoveException:
        return this.plain(instruction, result);
      case Form.Call:
        return this.call(instruction, result);
      case Form.Const:
        return this.constant(result, instructions.constant(instruction) as number | bigint);
      case Form.Move:
      case Form.MoveForCast:
        return this.store(result, this.numberOf(this.source(instruction, 0)));
      case Form.MoveParam:
        return this.store(result, this.scratch + this.firstParameter + instructions.literal[instruction]);
      case Form.Binary:
        return this.binary(op, result, this.source(instruction, 0), this.source(instruction, 1));
      case Form.Literal:
        return this.literal(op, result, this.source(instruction, 0), instructions.literal[instruction]);
      case Form.Return:
        if (instructions.sources.length(instruction) === 0) return this.put(RETURN_VOID);
        return this.return(this.source(instruction, 0));
      default:
      // A result was written with the instruction that made it, and marks, gotos and the rest are not code yet.
    }
  }

  private source(instruction: Instruction, place: number): Register {
    return this.instructions.sources.at(instruction, place);
  }

  private return(value: Register): void {
    this.put(RETURNS[this.registers.kind[value]] | (this.read(value, BYTE) << 8));
  }

  private plain(instruction: Instruction, result: Register): void {
    const { instructions } = this;
    const op = instructions.op(instruction);
    const { format, index, value } = op.opcode;
    const limit = format === "22c" || format === "12x" ? NIBBLE : BYTE;
    // The fields in the order written: the result if there is one, then the sources.
    let fields = 0;
    let shift = result === NONE ? 0 : 8;
    for (let i = 0; i < instructions.sources.length(instruction); i++, shift += 8) {
      fields |= this.read(this.source(instruction, i), limit) << shift;
    }
    if (result !== NONE) fields |= this.target(result, limit);
    const first = fields & 0xff;
    if (index !== undefined) this.refer(index, instructions.constant(instruction));
    if (value === CONST_STRING && this.forceJumbo) {
      this.put(CONST_STRING_JUMBO | (first << 8), 0, 0);
    } else if (limit === NIBBLE) {
      this.put(value | (first << 8) | ((fields >> 8) << 12));
      if (index !== undefined) this.put(0);
    } else {
      this.put(value | (first << 8));
      if (format !== "11x") this.put(fields >> 8);
    }
    if (result !== NONE) this.store(result, first);
    else if (op === CHECK_CAST) this.store(this.source(instruction, 0), first);
  }

  private call(instruction: Instruction, result: Register): void {
    const { instructions } = this;
    const { value, index, size } = instructions.op(instruction).opcode;
    const constant = instructions.constant(instruction);
    const count = instructions.sources.length(instruction);
    const words = this.method.wordsRead(instruction);
    let low = true;
    let adjacent = true;
    for (let i = 0, end = 0; i < count; i++) {
      const source = this.source(instruction, i);
      adjacent &&= i === 0 || this.numberOf(source) === end;
      end = this.numberOf(source) + this.registers.width(source);
      low &&= end <= NIBBLE;
    }
    let first: number;
    let registers = 0;
    if (words > MAX_LISTED_WORDS || (adjacent && !low)) {
      first = RANGE[value] | (words << 8);
      registers = this.numberOf(this.source(instruction, 0));
    } else {
      for (let i = 0, shift = 0; i < count; i++) {
        const source = this.source(instruction, i);
        const width = this.registers.width(source);
        const number = this.read(source, NIBBLE + 1 - width);
        for (let word = 0; word < width; word++, shift += 4) registers |= (number + word) << shift;
      }
      first = value | ((registers >> 16) << 8) | (words << 12);
    }
    if (size === 4) {
      this.refer("method", (constant as PolymorphicCall).method);
      this.refer("proto", (constant as PolymorphicCall).proto);
    } else {
      this.refer(index as IndexKind, constant);
    }
    this.put(first, 0, registers & 0xffff);
    if (size === 4) this.put(0);
    if (value !== FILLED_NEW_ARRAY && words > this.outs) this.outs = words;
    if (result === NONE) return;
    const target = this.target(result, BYTE);
    this.put(MOVE_RESULTS[this.registers.kind[result]] | (target << 8));
    this.store(result, target);
  }

  private constant(result: Register, bits: number | bigint): void {
    const target = this.target(result, BYTE);
    const field = target << 8;
    const wide = typeof bits === "bigint";
    const low = wide ? Number(BigInt.asIntN(32, bits)) : bits;
    const high = wide ? Number(bits >> 32n) : low >> 31;
    // const-wide/32 would do for a negative number too, but enjarify reads it without its sign.
    if (high !== low >> 31 || (wide && low < -0x8000)) {
      if (low === 0 && high << 16 === 0) {
        this.put(CONST_WIDE_HIGH_16 | field, high >>> 16);
      } else {
        this.put(CONST_WIDE_64 | field, low & 0xffff, low >>> 16);
        this.put(high & 0xffff, high >>> 16);
      }
    } else if (!wide && target < NIBBLE && (low << 28) >> 28 === low) {
      this.put(CONST_4 | field | ((low & 15) << 12));
    } else if ((low << 16) >> 16 === low) {
      this.put((wide ? CONST_WIDE_16 : CONST_16) | field, low & 0xffff);
    } else if (!wide && low << 16 === 0) {
      this.put(CONST_HIGH_16 | field, low >>> 16);
    } else {
      this.put((wide ? CONST_WIDE_32 : CONST_32) | field, low & 0xffff, low >>> 16);
    }
    this.store(result, target);
  }

  private binary({ opcode, commutes }: Rop, result: Register, left: Register, right: Register): void {
    const { number } = this.registers;
    const other = number[result] === number[left] ? right : commutes && number[result] === number[right] ? left : NONE;
    if (other !== NONE && this.numberOf(result) < NIBBLE && this.numberOf(other) < NIBBLE) {
      this.put(TWO_ADDRESS[opcode.value] | (this.numberOf(result) << 8) | (this.numberOf(other) << 12));
      return;
    }
    const operands = this.read(left, BYTE) | (this.read(right, BYTE) << 8);
    const target = this.target(result, BYTE);
    this.put(opcode.value | (target << 8), operands);
    this.store(result, target);
  }

  private literal({ opcode }: Rop, result: Register, source: Register, literal: number): void {
    const limit = (literal << 24) >> 24 === literal ? BYTE : NIBBLE;
    const operand = this.read(source, limit);
    const target = this.target(result, limit);
    if (limit === BYTE) this.put(opcode.value | (target << 8), operand | ((literal & 0xff) << 8));
    else this.put(LITERAL_16[opcode.value] | (target << 8) | (operand << 12), literal & 0xffff);
    this.store(result, target);
  }
}
