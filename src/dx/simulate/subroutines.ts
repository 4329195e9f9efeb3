// jsr and ret. Dalvik has neither, so a subroutine is simulated afresh for each chain of calls that reaches it.
// Code that a subroutine jumps or throws out to belongs to the outermost caller that reaches it too, and is not copied.
import { Action, BytecodeCursor } from "../../classfile/bytecodes.js";
import type { CodeAttribute } from "../../classfile/code.js";
import { InputError } from "../../java/input-error.js";
import type { ByteBlocks } from "./basic-blocks.js";

const MAX_ACTIVATIONS = 4096;
/** Origins are this far apart from one activation to the next. */
export const ACTIVATION_STRIDE = 0x10000;

/** The method's own body, or one inlined copy of a subroutine. */
export class Activation {
  /** The local that holds the return address. */
  returnSlot = -1;

  constructor(
    /** What is added to an offset to make an origin. */
    readonly base: number,
    readonly caller: Activation | undefined,
    readonly entry: number,
    readonly returnOffset: number,
  ) {}
}

export class Subroutines {
  private bodies: Map<number, Set<number>> | undefined = undefined;
  /** The method's own body is first. */
  private readonly activations = [new Activation(0, undefined, 0, 0)];

  constructor(
    private readonly code: CodeAttribute,
    private readonly blocks: ByteBlocks,
    private readonly charge: (work: number) => void,
  ) {}

  call(caller: Activation, entry: number, returnOffset: number): Activation {
    for (let outer = caller; outer.caller !== undefined; outer = outer.caller) {
      if (outer.entry === entry) throw new InputError("a subroutine calls itself");
    }
    const { activations } = this;
    if (activations.length > MAX_ACTIVATIONS) throw new InputError("the method calls too many subroutines");
    const activation = new Activation(activations.length * ACTIVATION_STRIDE, caller, entry, returnOffset);
    activations.push(activation);
    return activation;
  }

  activationAt(origin: number): Activation {
    return this.activations[Math.floor(origin / ACTIVATION_STRIDE)];
  }

  /** The activation that a `ret` of `slot` leaves, which may be an outer one. */
  returning(current: Activation, slot: number): Activation {
    for (let at = current; at.caller !== undefined; at = at.caller) if (at.returnSlot === slot) return at;
    throw new InputError(`local ${slot} does not hold a return address`);
  }

  /** The activation that control is in once it has passed from `current` to `target`. */
  owner(current: Activation, target: number): Activation {
    let owner = current;
    for (let at = current.caller; at !== undefined; at = at.caller) {
      this.charge(1);
      if (this.body(at.entry).has(target)) owner = at;
    }
    return owner;
  }

  /** The starts of the blocks reachable from `entry` without following a jsr. */
  private body(entry: number): Set<number> {
    let body = (this.bodies ??= new Map<number, Set<number>>()).get(entry);
    if (body !== undefined) return body;
    this.bodies.set(entry, (body = new Set([entry])));
    const { bytecode, handlers } = this.code;
    const cursor = new BytecodeCursor(bytecode);
    for (const start of body) {
      const end = this.blocks.endOf(start);
      this.charge(1 + ((end - start + handlers.length) >> 4));
      for (let offset = start; offset < end; offset = cursor.next) cursor.decode(offset);
      const { action } = cursor.bytecode;
      const targets = action === Action.Switch ? cursor.targets : [];
      if (action === Action.If || action === Action.Goto || action === Action.Switch) targets.push(cursor.operand);
      if (action <= Action.Jsr && end < bytecode.length) targets.push(end);
      for (const range of handlers) if (range.start < end && start < range.end) targets.push(range.handler);
      for (const target of targets) body.add(target);
    }
    return body;
  }
}
