// Finds the events in what the interpreter is about to do.
import { Family } from "../../dex/opcodes.js";
import { handlerFor, valueOfRegisters, type Body, type Field, type Frame, type JavaObject } from "../../vm/index.js";
import type { Method, Ref, Step, Value, VmThread, Watcher } from "../../vm/index.js";
import { EventKind } from "./protocol.js";
import { INSTRUCTION_EVENTS, type Occurrence } from "./requests.js";
import type { Session } from "./session.js";
import type { Location } from "./wire.js";

export const locationOf = ({ method, body, pc }: Frame): Location => ({ method: method as Method, pc: body ? pc : -1 });

/** A register as a value of this type. A register that is dead may hold another kind, and then reads as zero. */
export function readRegister({ registers }: Frame, register: number, letter: string): Value {
  const isReference = letter === "L" || letter === "[";
  const [low, high] = [register, register + 1].map((at) =>
    (typeof registers[at] === "object") === isReference ? registers[at] : 0,
  );
  return valueOfRegisters(isReference ? "L" : letter, low, high);
}

export function receiverOf(frame: Frame): Ref {
  const { body } = frame;
  return !body || body.method.isStatic ? null : (readRegister(frame, body.code.registers - body.code.ins, "L") as Ref);
}

export class EventFinder implements Watcher {
  /** Where each thread was stopped, so that it is let through when it comes back. */
  private readonly stoppedAt = new Map<VmThread, Frame>();
  /** The exception that each thread is unwinding for, once it has been reported. */
  private readonly throwing = new Map<VmThread, JavaObject>();
  private readonly entered = new WeakSet<Frame>();

  constructor(private readonly session: Session) {}

  private occurrenceAt(kind: EventKind, frame: Frame, { instruction, link }: Step): Partial<Occurrence> | undefined {
    const { opcode, sources } = instruction;
    const { family } = opcode;
    const { returns } = frame.method as Method;
    if (kind === EventKind.MethodEntry) {
      return frame.pc === 0 && !this.entered.has(frame) && this.entered.add(frame) ? {} : undefined;
    }
    if (kind === EventKind.MethodExit) return family === Family.Return ? {} : undefined;
    if (kind === EventKind.MethodExitWithValue) {
      if (family !== Family.Return) return undefined;
      return { details: (out) => out.tagged(returns, returns === "V" ? 0 : readRegister(frame, sources[0], returns)) };
    }
    if (kind !== EventKind.FieldAccess && kind !== EventKind.FieldModification) return {};
    const writes = family === Family.InstancePut || family === Family.StaticPut;
    if (opcode.index !== "field" || writes !== (kind === EventKind.FieldModification)) return undefined;
    const field = link as Field;
    const holder = field.isStatic ? null : (readRegister(frame, sources[sources.length - 1], "L") as Ref);
    return {
      field,
      receiver: () => holder,
      details(out) {
        out.type(field.owner).id(field).tagged("L", holder);
        if (writes) out.tagged(field.letter, readRegister(frame, sources[0], field.letter));
      },
    };
  }

  onInstruction(frame: Frame, step: Step): boolean {
    const { session } = this;
    const { thread } = session.vm.state;
    if (thread.suspendCount > 0) return true;
    if (this.throwing.size > 0) this.throwing.delete(thread);
    if (this.stoppedAt.size > 0 && this.stoppedAt.get(thread) === frame) return !this.stoppedAt.delete(thread);
    if (!session.watchesInstructions || session.invoking.has(thread)) return false;
    const common = { thread, frame, location: locationOf(frame), receiver: () => receiverOf(frame) };
    const occurrences: Occurrence[] = [];
    for (const kind of INSTRUCTION_EVENTS) {
      const found = session.wants(kind) ? this.occurrenceAt(kind, frame, step) : undefined;
      if (found !== undefined) occurrences.push({ ...common, ...found, kind });
    }
    session.report(occurrences);
    if (thread.suspendCount > 0) this.stoppedAt.set(thread, frame);
    return thread.suspendCount > 0;
  }

  onException(frame: Frame, throwable: JavaObject): boolean {
    const { session } = this;
    const { thread } = session.vm.state;
    if (this.throwing.get(thread) === throwable || session.invoking.has(thread)) return false;
    this.throwing.set(thread, throwable);
    let handler: Location | undefined;
    for (let each: Frame | undefined = frame; each !== undefined && handler === undefined; each = each.caller) {
      const pc = each.body && handlerFor(each.body as Body, each.pc, throwable.c);
      if (pc !== undefined) handler = { method: each.method as Method, pc };
    }
    const exception = { throwable, isCaught: handler !== undefined };
    const place = { thread, frame, location: locationOf(frame), receiver: () => receiverOf(frame) };
    session.report([
      {
        kind: EventKind.Exception,
        ...place,
        exception,
        details: (out) => out.tagged("L", throwable).location(handler),
      },
    ]);
    return thread.suspendCount > 0;
  }
}
