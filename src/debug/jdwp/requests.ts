// What a debugger has asked to hear of, and whether something that has happened is that.
import { lineNumber, type Field, type Frame, type JavaClass, type JavaObject, type Method } from "../../vm/index.js";
import type { Ref, VmThread } from "../../vm/index.js";
import { ErrorCode, EventKind, StepDepth, refuse, type SuspendPolicy } from "./protocol.js";
import type { Location, Reply, Request } from "./wire.js";

export interface Occurrence {
  readonly kind: EventKind;
  readonly thread: VmThread;
  readonly frame?: Frame;
  readonly location?: Location;
  /** The class that class filters test, if not the location's. */
  readonly cls?: JavaClass;
  readonly receiver?: () => Ref;
  readonly field?: Field;
  readonly exception?: { readonly throwable: JavaObject; readonly isCaught: boolean };
  /** Writes what the event has after its thread and location. */
  readonly details?: (out: Reply) => unknown;
}

type Filter = (occurrence: Occurrence) => boolean;

export interface EventRequest {
  readonly id: number;
  readonly kind: EventKind;
  readonly policy: SuspendPolicy;
  /** In the debugger's order, since a count counts only what the filters before it pass. */
  readonly filters: readonly Filter[];
}

const KINDS = new Set([1, 2, 4, 6, 7, 8, 9, 20, 21, 40, 41, 42, 99]);
const classOf = ({ cls, location }: Occurrence): JavaClass | undefined => cls ?? location?.method.owner;

/** A pattern may start or end with a star. */
function matches(pattern: string, text: string = ""): boolean {
  if (pattern.startsWith("*")) return text.endsWith(pattern.slice(1));
  return pattern.endsWith("*") ? text.startsWith(pattern.slice(0, -1)) : text === pattern;
}

/** The frames that a debugger is shown: a method's, and not the VM's own. */
export function framesOf(thread: VmThread): Frame[] {
  const frames: Frame[] = [];
  for (let frame = thread.top; frame !== undefined; frame = frame.caller)
    if (frame.method !== undefined) frames.push(frame);
  return frames;
}

/** Passes the places where a step ends. Where there are no lines, each instruction counts as one. */
function stepFilter(thread: VmThread, byLine: boolean, depth: StepDepth): Filter {
  const [start] = framesOf(thread) as (Frame | undefined)[];
  let startPc = start?.pc ?? 0;
  return ({ thread: running, frame }) => {
    if (running !== thread || frame === undefined) return false;
    if (frame === start) {
      const method = frame.method as Method;
      const line = byLine ? lineNumber(method, frame.pc) : -1;
      if (depth === StepDepth.Out || (line >= 0 && line === lineNumber(method, startPc))) return false;
    } else if (depth !== StepDepth.Into) {
      let caller = frame.caller;
      while (caller !== undefined && start !== undefined && caller.depth > start.depth) caller = caller.caller;
      if (caller === start && start !== undefined) return false;
    }
    // A later filter may turn this place down, as one for the library's classes does. The step is then still from `start`.
    if (frame === start) startPc = frame.pc;
    return true;
  };
}

/** By the modifier's kind. */
const FILTERS: Readonly<Record<number, (data: Request) => Filter>> = {
  1(data) {
    let count = data.int();
    return () => --count === 0;
  },
  3(data) {
    const thread = data.threadObject();
    return (occurrence) => occurrence.thread.object === thread;
  },
  4(data) {
    const cls = data.class();
    return (occurrence) => classOf(occurrence)?.isSubtypeOf(cls) === true;
  },
  5(data) {
    const pattern = data.string();
    return (occurrence) => matches(pattern, classOf(occurrence)?.name);
  },
  6(data) {
    const pattern = data.string();
    return (occurrence) => !matches(pattern, classOf(occurrence)?.name);
  },
  7(data) {
    const { method, pc } = data.location();
    return ({ location }) => location?.method === method && location.pc === pc;
  },
  8(data) {
    const [cls, caught, uncaught] = [data.classOrNull(), data.byte(), data.byte()];
    return ({ exception }) =>
      exception !== undefined &&
      (exception.isCaught ? caught : uncaught) !== 0 &&
      (!cls || exception.throwable.c.isSubtypeOf(cls));
  },
  9(data) {
    data.class();
    const field = data.field();
    return (occurrence) => occurrence.field === field;
  },
  10: (data) => stepFilter(data.thread(), data.int() !== 0, data.int()),
  11(data) {
    const object = data.objectOrNull();
    return ({ receiver }) => (receiver?.() ?? null) === object;
  },
  12(data) {
    const pattern = data.string();
    return (occurrence) => matches(pattern, classOf(occurrence)?.sourceFile);
  },
};

export function readEventRequest(data: Request, id: number): EventRequest {
  const [kind, policy] = [data.byte(), data.byte()];
  if (!KINDS.has(kind)) refuse(ErrorCode.InvalidEventType);
  return {
    id,
    kind,
    policy,
    filters: data.list(() => (FILTERS[data.byte()] ?? refuse(ErrorCode.NotImplemented))(data)),
  };
}

/** These can happen at any instruction. */
export const INSTRUCTION_EVENTS: readonly EventKind[] = [
  EventKind.MethodEntry,
  EventKind.SingleStep,
  EventKind.Breakpoint,
  EventKind.FieldAccess,
  EventKind.FieldModification,
  EventKind.MethodExit,
  EventKind.MethodExitWithValue,
];
