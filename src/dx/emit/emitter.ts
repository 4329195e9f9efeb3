// Rop with allocated registers to a DEX code item: encode each block, lay the blocks out, then shift what was recorded
// on the way (references, debug events, guarded stretches) to its final address.
import type { Code, CodeReference, Handler, TryRange } from "../../dex/model.js";
import { InputError } from "../../java/input-error.js";
import type { FrameLayout } from "../registers/allocator.js";
import { resultOf } from "../registers/coalescing.js";
import type { ArrayData, Block, RopMethod } from "../rop/ir.js";
import { Form } from "../rop/rops.js";
import { DebugRecorder, type Positions } from "./debug-recorder.js";
import { Encoder } from "./encoder.js";
import { Chunk, layOut, putBranches, putInt32 } from "./layout.js";
import { arrayPayload, switchPayload, type PayloadUse } from "./payloads.js";

const MAX_REGISTERS = 0xffff;
const MAX_TRY_LENGTH = 0xffff;

export interface EmitOptions {
  readonly positions: Positions;
  readonly forceJumbo: boolean;
}

export function emitCode(method: RopMethod, frame: FrameLayout, options: EmitOptions): Code {
  // Scratch registers push all others up, which can put more of them out of reach. Five are always enough.
  for (let scratch = 0; ;) {
    const emitter = new Emitter(method, frame, scratch, options);
    if (emitter.scratchNeeded <= scratch) return emitter.finish();
    scratch = emitter.scratchNeeded;
  }
}

/** A throwing instruction that has handlers. It is the last of its chunk. */
interface Guarded {
  readonly chunk: Chunk;
  readonly start: number;
  /** Whether nothing can throw between the guarded instruction before and this one. */
  readonly follows: boolean;
}

class Emitter {
  private readonly encoder: Encoder;
  private readonly debug: DebugRecorder;
  private readonly chunks: Chunk[];
  /** For each chunk, how many references and debug events there were by its end. */
  private readonly referenceCounts: number[];
  private readonly eventCounts: number[];
  private readonly guarded: Guarded[] = [];
  private readonly fills: { chunk: Chunk; start: number; operands: number; data: ArrayData }[] = [];
  private lastThrowWasGuarded = false;

  constructor(
    method: RopMethod,
    private readonly frame: FrameLayout,
    private readonly scratch: number,
    { positions, forceJumbo }: EmitOptions,
  ) {
    const encoder = (this.encoder = new Encoder(scratch, frame.locals, forceJumbo));
    this.debug = new DebugRecorder(method, positions, (register) => encoder.numberOf(register), scratch + frame.locals);
    this.referenceCounts = new Array<number>(method.blocks.length);
    this.eventCounts = new Array<number>(method.blocks.length);
    this.chunks = new Array<Chunk>(method.blocks.length);
    for (const block of method.blocks) this.encodeBlock(block);
  }

  get scratchNeeded(): number {
    return this.encoder.scratchNeeded;
  }

  private encodeBlock(block: Block): void {
    const { encoder, debug } = this;
    const { units } = encoder;
    const chunk = new Chunk(block);
    chunk.start = units.length;
    for (const instruction of block.instructions) {
      const { form, throws } = instruction.op;
      debug.reach(instruction, units.length);
      if (throws) {
        const isGuarded = block.catchTypes !== undefined && instruction === block.last;
        if (isGuarded) this.guarded.push({ chunk, start: units.length, follows: this.lastThrowWasGuarded });
        this.lastThrowWasGuarded = isGuarded;
      }
      if (form === Form.If || form === Form.Switch) {
        chunk.operands = encoder.branchOperands(instruction);
      } else if (form === Form.FillArrayData) {
        const operands = encoder.branchOperands(instruction);
        this.fills.push({ chunk, operands, start: units.length, data: instruction.constant as ArrayData });
        units.push(0, 0, 0);
      } else {
        encoder.encode(instruction, resultOf(instruction, block));
      }
    }
    chunk.end = units.length;
    this.referenceCounts[block.index] = encoder.references.length;
    this.eventCounts[block.index] = debug.events.length;
    this.chunks[block.index] = chunk;
  }

  finish(): Code {
    const { encoder, chunks, frame } = this;
    const registers = this.scratch + frame.locals + frame.ins;
    if (registers > MAX_REGISTERS) throw new InputError(`the method needs ${registers} registers, too many for DEX`);
    const length = layOut(chunks);
    this.shift(encoder.references, this.referenceCounts);
    this.shift(this.debug.events, this.eventCounts);
    return {
      registers,
      ins: frame.ins,
      outs: encoder.outs,
      units: this.assemble(length),
      references: encoder.references as CodeReference[],
      tries: this.tries(),
      debugInfo: this.debug.finish(length),
    };
  }

  private shift(records: { pc: number }[], counts: readonly number[]): void {
    for (let i = 1; i < this.chunks.length; i++) {
      const { address, start } = this.chunks[i];
      for (let at = counts[i - 1]; at < counts[i]; at++) records[at].pc += address - start;
    }
  }

  private assemble(length: number): Uint16Array {
    const { chunks } = this;
    const uses: PayloadUse[] = [];
    for (const chunk of chunks)
      if (chunk.branchSize > 0 && chunk.taken === undefined) uses.push(switchPayload(chunk, chunks));
    for (const { chunk, start, operands, data } of this.fills) {
      uses.push(arrayPayload(chunk.address + start - chunk.start, operands, data));
    }
    const aligned = (address: number): number => address + (address & 1);
    const units = new Uint16Array(uses.reduce((end, { payload }) => aligned(end) + payload.length, length));
    const encoded = this.encoder.units;
    for (const chunk of chunks) {
      for (let from = chunk.start, to = chunk.address; from < chunk.end; from++, to++) units[to] = encoded[from];
      putBranches(units, chunk);
    }
    let end = length;
    for (const { address, firstUnit, payload } of uses) {
      end = aligned(end);
      units[address] = firstUnit;
      putInt32(units, address + 1, end - address);
      units.set(payload, end);
      end += payload.length;
    }
    return units;
  }

  private tries(): TryRange[] {
    const tries: { start: number; end: number; handlers: Handler[] }[] = [];
    for (const { chunk, start, follows } of this.guarded) {
      const { catchTypes = [], successors } = chunk.block;
      const handlers = catchTypes.map((type, i) => ({
        type,
        pc: this.chunks[successors[i].index].destination.address,
      }));
      const end = chunk.branchAddress;
      const open = follows ? tries[tries.length - 1] : undefined;
      if (open !== undefined && end - open.start <= MAX_TRY_LENGTH && areSame(open.handlers, handlers)) open.end = end;
      else tries.push({ start: chunk.address + start - chunk.start, end, handlers });
    }
    return tries;
  }
}

function areSame(one: readonly Handler[], other: readonly Handler[]): boolean {
  return one.length === other.length && one.every(({ type, pc }, i) => type === other[i].type && pc === other[i].pc);
}
