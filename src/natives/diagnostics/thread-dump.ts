// Every thread's stack, in the format of Dalvik's traces.txt. It is made between time slices, when all frames are on the
// heap, compiled ones included.
import { printable } from "../../dex/print/literals.js";
import { ThreadState, type JavaObject, type Ref, type VmThread } from "../../vm/index.js";
import { Threads } from "../lang/thread.js";
import type { Library } from "../library.js";
import { addressOf, describeFrame, describeObject } from "./descriptions.js";
import { monitorsHeldBy } from "./held-monitors.js";

const NORMAL_PRIORITY = 5;

function statusOf({ state, deadline }: VmThread): string {
  if (state === ThreadState.Runnable) return "RUNNABLE";
  if (state === ThreadState.Blocked) return "MONITOR";
  if (state === ThreadState.InHost) return "NATIVE";
  return deadline === Infinity ? "WAIT" : "TIMED_WAIT";
}

function awaitedLine(library: Library, { state }: VmThread, object: JavaObject): string {
  if (state !== ThreadState.Blocked) return `  - waiting on ${describeObject(object)}`;
  const { monitors, scheduler } = library.vm;
  const owner = [...scheduler.threads].find(({ id }) => id === monitors.ownerOf(object));
  const holder = owner && ` held by tid=${owner.id} (${printable(library.part(Threads).nameOf(owner))})`;
  return `  - waiting to lock ${describeObject(object)}${holder ?? ""}`;
}

function* threadLines(library: Library, thread: VmThread): Generator<string> {
  const { strings, boot } = library.vm;
  const threads = library.part(Threads);
  const { object, id, suspendCount } = thread;
  const threadField = (name: string) => boot.load("Ljava/lang/Thread;").field(name);
  const priority = object === null ? NORMAL_PRIORITY : threadField("priority").get<number>(object);
  const group = object && threadField("group").get<Ref>(object);
  const groupName = group && strings.nullableText(boot.load("Ljava/lang/ThreadGroup;").field("name").get(group));
  const daemon = threads.isDaemon(thread) ? " daemon" : "";
  yield printable(`"${threads.nameOf(thread)}"${daemon} prio=${priority} tid=${id} ${statusOf(thread)}`);
  const counts = `sCount=${suspendCount} dsCount=${suspendCount}`;
  yield printable(`  | group="${groupName ?? "main"}" ${counts} obj=${object === null ? "0x0" : addressOf(object)}`);
  let { awaited } = thread;
  for (let frame = thread.top; frame !== undefined; frame = frame.caller) {
    if (frame.method === undefined) continue;
    yield describeFrame(frame.method, frame.body === undefined ? -1 : frame.pc);
    if (awaited !== undefined) yield awaitedLine(library, thread, awaited);
    awaited = undefined;
    for (const held of monitorsHeldBy(library.vm, thread, frame)) yield `  - locked ${describeObject(held)}`;
  }
  yield "";
}

export function threadDump(library: Library, pid: number, time: Date, commandLine: string): string {
  const localTime = new Date(time.getTime() - 60_000 * time.getTimezoneOffset());
  return [
    "",
    `----- pid ${pid} at ${localTime.toISOString().slice(0, 19).replace("T", " ")} -----`,
    `Cmd line: ${printable(commandLine)}`,
    "",
    "DALVIK THREADS:",
    ...[...library.vm.scheduler.threads].flatMap((thread) => [...threadLines(library, thread)]),
    `----- end ${pid} -----`,
  ].join("\n");
}
