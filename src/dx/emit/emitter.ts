// Rop with allocated registers to a DEX code item: encode each block, lay the blocks out, then shift what was recorded
// on the way (references, debug events, guarded stretches) to its final address.
import type { Code, CodeReference, Handler, TryRange } from "../../dex/model.js";
import { InputError } from "../../java/input-error.js";
import type { FrameLayout } from "../registers/allocator.js";
import { resultOf } from "../registers/coalescing.js";
import type { ArrayData, Block, RopMethod } from "../rop/ir.js";
import { Form } from "../rop/rops.js";
import { NONE, type Column } from "../tables/column.js";
import { DebugRecorder, type Positions } from "./debug-recorder.js";
import { Encoder } from "./encoder.js";
import { Layout, putInt32 } from "./layout.js";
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

class Emitter {
  private readonly encoder: Encoder;
  private readonly debug: DebugRecorder;
  private readonly layout: Layout;
  /** How many references and debug events there were by the end of a block. */
  private readonly referenceCounts: Column<Block>;
  private readonly eventCounts: Column<Block>;
  /** For a block that has handlers: where its last instruction starts among the encoder's units. */
  private readonly guardedStart: Column<Block>;
  /** And 1 if nothing can throw between the guarded instruction before and that one. */
  private readonly followsGuarded: Column<Block>;
  private readonly fills: { block: Block; start: number; operands: number; data: ArrayData }[] = [];
  private lastThrowWasGuarded = false;

  constructor(
    private readonly method: RopMethod,
    private readonly frame: FrameLayout,
    private readonly scratch: number,
    { positions, forceJumbo }: EmitOptions,
  ) {
    const { arena } = method;
    const { count } = method.blocks;
    const encoder = (this.encoder = new Encoder(method, scratch, frame.locals, forceJumbo));
    this.debug = new DebugRecorder(method, positions, (register) => encoder.numberOf(register), scratch + frame.locals);
    this.layout = new Layout(method);
    this.referenceCounts = arena.column(count);
    this.eventCounts = arena.column(count);
    this.guardedStart = arena.filled(count, NONE);
    this.followsGuarded = arena.column(count);
    this.layout.start[0] = 0;
    for (let block = 0; block < count; block++) this.encodeBlock(block);
  }

  get scratchNeeded(): number {
    return this.encoder.scratchNeeded;
  }

  private encodeBlock(block: Block): void {
    const { method, encoder, debug, layout } = this;
    const { blocks, instructions } = method;
    const { units } = encoder;
    for (let at = blocks.first[block]; at !== NONE; at = instructions.next[at]) {
      const { form, throws } = instructions.op(at);
      debug.reach(instructions.origin[at], throws, units.length);
      if (throws) {
        const isGuarded = at === blocks.last[block] && blocks.catchTypes(block).length > 0;
        if (isGuarded) {
          this.guardedStart[block] = units.length;
          this.followsGuarded[block] = Number(this.lastThrowWasGuarded);
        }
        this.lastThrowWasGuarded = isGuarded;
      }
      if (form === Form.If || form === Form.Switch) {
        layout.operands[block] = encoder.branchOperands(at);
      } else if (form === Form.FillArrayData) {
        const operands = encoder.branchOperands(at);
        this.fills.push({ block, operands, start: units.length, data: instructions.constant(at) as ArrayData });
        encoder.put(0, 0, 0);
      } else {
        encoder.encode(at, resultOf(method, at, block));
      }
    }
    layout.start[block + 1] = units.length;
    this.referenceCounts[block] = encoder.references.length;
    this.eventCounts[block] = debug.events.length;
  }

  finish(): Code {
    const { encoder, frame } = this;
    const registers = this.scratch + frame.locals + frame.ins;
    if (registers > MAX_REGISTERS) throw new InputError(`the method needs ${registers} registers, too many for DEX`);
    const length = this.layout.layOut();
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

  private shift(records: { pc: number }[], counts: Column<Block>): void {
    for (let block = 1; block < this.method.blocks.count; block++) {
      for (let i = counts[block - 1]; i < counts[block]; i++)
        records[i].pc = this.layout.addressOf(block, records[i].pc);
    }
  }

  private assemble(length: number): Uint16Array {
    const { method, layout } = this;
    const { count } = method.blocks;
    const uses: PayloadUse[] = [];
    for (let block = 0; block < count; block++) {
      if (layout.endsWithSwitch(block)) uses.push(switchPayload(method, layout, block));
    }
    for (const { block, start, operands, data } of this.fills) {
      uses.push(arrayPayload(layout.addressOf(block, start), operands, data));
    }
    const aligned = (address: number): number => address + (address & 1);
    const units = new Uint16Array(uses.reduce((end, { payload }) => aligned(end) + payload.length, length));
    const encoded = this.encoder.units;
    for (let block = 0, from = 0; block < count; block++) {
      for (let to = layout.address[block]; from < layout.start[block + 1]; from++, to++) units[to] = encoded.at(from);
      layout.putBranches(units, block);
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
    const { layout, guardedStart } = this;
    const tries: { start: number; end: number; handlers: Handler[] }[] = [];
    for (let block = 0; block < this.method.blocks.count; block++) {
      if (guardedStart[block] === NONE) continue;
      const handlers = this.handlersOf(block);
      const end = layout.branchAddress(block);
      const open = this.followsGuarded[block] ? tries[tries.length - 1] : undefined;
      if (open !== undefined && end - open.start <= MAX_TRY_LENGTH && areSame(open.handlers, handlers)) open.end = end;
      else tries.push({ start: layout.addressOf(block, guardedStart[block]), end, handlers });
    }
    return tries;
  }

  private handlersOf(block: Block): Handler[] {
    const { method, layout } = this;
    return method.blocks.catchTypes(block).map((type, i) => ({ type, pc: layout.address[layout.target(block, i)] }));
  }
}

function areSame(one: readonly Handler[], other: readonly Handler[]): boolean {
  return one.length === other.length && one.every(({ type, pc }, i) => type === other[i].type && pc === other[i].pc);
}
