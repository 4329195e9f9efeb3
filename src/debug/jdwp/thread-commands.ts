// JDWP's command sets for threads, their groups and their frames.
import { isWide, shortyLetter } from "../../java/descriptors.js";
import { monitorsHeldBy } from "../../natives/diagnostics/held-monitors.js";
import { ThreadState, highRegisterOf, lowRegisterOf, peerOf } from "../../vm/index.js";
import type { Frame, JavaObject, ObjectArray, Ref, VmThread } from "../../vm/index.js";
import type { CommandSet } from "./command.js";
import { locationOf, readRegister, receiverOf } from "./events.js";
import { ErrorCode, refuse } from "./protocol.js";
import { framesOf } from "./requests.js";
import { slotOf, variablesOf, type Variable } from "./variables.js";
import { libraryField, threadObjects } from "./vm-commands.js";
import type { Request } from "./wire.js";

/** JDWP's ThreadStatus, where it is not 1, running. */
const STATUS: ReadonlyMap<ThreadState | undefined, number> = new Map([
  [undefined, 0],
  [ThreadState.Sleeping, 2],
  [ThreadState.Blocked, 3],
  [ThreadState.Waiting, 4],
  [ThreadState.Parked, 4],
]);

export const THREAD_REFERENCE: CommandSet = {
  1: (data, out, { vm }) => out.string(vm.strings.nullableText(libraryField(data.threadObject(), "name")) ?? ""),
  2: (data, _, session) => session.suspend([data.thread()]),
  3: (data, _, session) => session.resume([peerOf<VmThread>(data.threadObject())].filter((thread) => thread !== null)),
  4(data, out) {
    const thread = peerOf<VmThread>(data.threadObject());
    out.int(STATUS.get(thread?.state) ?? 1).int(Math.sign(thread?.suspendCount ?? 0));
  },
  5: (data, out) => out.id(libraryField<Ref>(data.threadObject(), "group")),
  6(data, out) {
    const [frames, start, length] = [framesOf(data.suspendedThread()), data.int(), data.int()];
    if (start < 0 || start > frames.length) refuse(ErrorCode.InvalidIndex);
    if (length < -1 || start + length > frames.length) refuse(ErrorCode.InvalidLength);
    out.list(frames.slice(start, length < 0 ? undefined : start + length), (frame) =>
      out.id(frame).location(locationOf(frame)),
    );
  },
  7: (data, out) => out.int(framesOf(data.suspendedThread()).length),
  8(data, out, { vm }) {
    const thread = data.suspendedThread();
    const held = new Set(framesOf(thread).flatMap((frame) => [...monitorsHeldBy(vm, thread, frame)]));
    out.list([...held], (object) => out.tagged("L", object));
  },
  9: (data, out) => out.tagged("L", data.suspendedThread().awaited ?? null),
  11(data, _, { vm }) {
    const thread = data.thread();
    vm.boot.load("Ljava/lang/Thread;").field("interrupted").set(thread.object, 1);
    if (thread.state !== ThreadState.Blocked) vm.scheduler.wake(thread);
  },
  12: (data, out) => out.int(data.thread().suspendCount),
};

const groupIn = (data: Request): JavaObject => data.object("g", ErrorCode.InvalidThreadGroup);

export const THREAD_GROUP_REFERENCE: CommandSet = {
  1: (data, out, { vm }) => out.string(vm.strings.nullableText(libraryField(groupIn(data), "name")) ?? ""),
  2: (data, out) => out.id(libraryField<Ref>(groupIn(data), "parent")),
  3(data, out, { vm }) {
    const group = groupIn(data);
    out.list(
      threadObjects(vm).filter((thread) => libraryField(thread, "group") === group),
      (thread) => out.id(thread),
    );
    const subgroups = libraryField<ObjectArray | null>(group, "groups")?.d ?? [];
    out.list(
      subgroups.filter((each) => each !== null),
      (each) => out.id(each),
    );
  },
};

/** The variable that is in a slot at the frame's instruction. */
function variableIn({ body, pc }: Frame, slot: number): Variable {
  if (body === undefined) return refuse(ErrorCode.OpaqueFrame);
  const isThere = ({ register, start, end }: Variable): boolean =>
    slotOf(body, register) === slot && start <= pc && pc < end;
  return variablesOf(body).find(isThere) ?? refuse(ErrorCode.InvalidSlot);
}

export const STACK_FRAME: CommandSet = {
  1(data, out) {
    const frame = data.frame();
    const variables = data.list(() => [variableIn(frame, data.int()), data.byte()] as const);
    out.list(variables, ([{ register, type }]) => out.tagged(type[0], readRegister(frame, register, type[0])));
  },
  2(data) {
    const frame = data.frame();
    data.list(() => {
      const { register, type } = variableIn(frame, data.int());
      const value = data.taggedValue(type, locationOf(frame).method.owner);
      frame.registers[register] = lowRegisterOf(shortyLetter(type), value);
      if (isWide(type)) frame.registers[register + 1] = highRegisterOf(type, value);
    });
  },
  3: (data, out) => out.tagged("L", receiverOf(data.frame())),
};
