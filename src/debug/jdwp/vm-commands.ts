// JDWP's VirtualMachine and EventRequest command sets.
import type { JavaClass, JavaObject, Ref, Vm } from "../../vm/index.js";
import type { Command, CommandSet } from "./command.js";
import { EventKind } from "./protocol.js";
import { readEventRequest } from "./requests.js";

/** In the order of CapabilitiesNew: field watches, bytecodes, synthetic flags and monitors; instance filters; VM death; strata. */
const CAPABILITIES = "11111110000101100000000000000000";

export function loadedClasses({ loaders }: Vm): JavaClass[] {
  const classes = new Set([...loaders].flatMap((loader) => [...loader.classes.values()]));
  for (const { arrayClass } of classes) if (arrayClass !== undefined) classes.add(arrayClass);
  return [...classes].filter((cls) => !cls.isPrimitive);
}

export const threadObjects = ({ scheduler }: Vm): JavaObject[] =>
  [...scheduler.threads].flatMap(({ object }) => object ?? []);

/** A field of Thread or ThreadGroup, which a subclass may hide. */
export function libraryField<Result extends Ref | number>(object: JavaObject, name: string): Result {
  return (object.c.supers[1] as JavaClass).field(name).get<Result>(object);
}

function topGroupOf(thread: JavaObject): Ref {
  let group = libraryField<Ref>(thread, "group");
  while (group !== null && libraryField(group, "parent") !== null) group = libraryField(group, "parent");
  return group;
}

const allClasses =
  (withGeneric: boolean): Command =>
  (_, out, { vm }) =>
    out.list(loadedClasses(vm), (cls) => {
      out.type(cls).string(cls.descriptor);
      (withGeneric ? out.string("") : out).status(cls);
    });

const capabilities =
  (count: number): Command =>
  (_, out) =>
    [...CAPABILITIES.slice(0, count)].forEach((flag) => out.byte(flag === "1"));

/** Objects live as long as the debugger is attached, events are never held back, and Java is the only stratum. */
export const needsNothing: Command = () => {};

export const VIRTUAL_MACHINE: CommandSet = {
  1: (_, out) => out.string("dalvik-ts").int(1).int(8).string("1.8.0").string("Dalvik"),
  2(data, out, { vm }) {
    const descriptor = data.string();
    const found = loadedClasses(vm).filter((cls) => cls.descriptor === descriptor);
    out.list(found, (cls) => out.type(cls).status(cls));
  },
  3: allClasses(false),
  4: (_, out, { vm }) => out.list(threadObjects(vm), (thread) => out.id(thread)),
  5: (_, out, { vm }) =>
    out.list([...new Set(threadObjects(vm).flatMap((thread) => topGroupOf(thread) ?? []))], (group) => out.id(group)),
  6: (_, __, session) => session.end(),
  7: (_, out) => out.int(8).int(8).int(8).int(8).int(8),
  8: (_, __, session) => session.suspend(session.vm.scheduler.threads),
  9: (_, __, session) => session.resume(session.vm.scheduler.threads),
  10: (data, _, { library }) => library.halt(data.int()),
  11: (data, out, { vm }) => out.id(vm.strings.of(data.string())),
  12: capabilities(7),
  13(_, out, { vm, library }) {
    const paths = library.settings.classPath.flatMap(({ path }) => path ?? []);
    out
      .string(vm.host.system.cwd)
      .list(paths, (path) => out.string(path))
      .int(0);
  },
  14: needsNothing,
  15: needsNothing,
  16: needsNothing,
  17: capabilities(32),
  19: needsNothing,
  20: allClasses(true),
};

export const EVENT_REQUEST: CommandSet = {
  1(data, out, session) {
    const request = readEventRequest(data, ++session.lastRequestId);
    session.changeRequests((requests) => [...requests, request]);
    out.int(request.id);
  },
  2(data, _, session) {
    const [kind, id] = [data.byte(), data.int()];
    session.changeRequests((requests) => requests.filter((request) => request.kind !== kind || request.id !== id));
  },
  3: (_, __, session) =>
    session.changeRequests((requests) => requests.filter(({ kind }) => kind !== EventKind.Breakpoint)),
};
