// Where marking starts. Classes are never unloaded, so every loader and every static field is a root.
import { Family } from "../../dex/opcodes.js";
import type { Body } from "../interpreter/body.js";
import type { Frame } from "../runtime/frame.js";
import type { RootKind, RootVisitor } from "../runtime/heap.js";
import type { JavaClass } from "../runtime/java-class.js";
import type { VmThread } from "../runtime/thread.js";
import type { JavaObject, Value } from "../runtime/values.js";
import type { Vm } from "../vm.js";
import { LiveRegisters } from "./live-registers.js";

class RootWalk {
  private readonly liveness = new Map<Body, LiveRegisters>();

  constructor(private readonly visitor: RootVisitor) {}

  visit(value: Value | undefined, kind: RootKind, thread?: VmThread): void {
    if (typeof value === "object" && value !== null) this.visitor(value, kind, thread);
  }

  visitClass(cls: JavaClass): void {
    for (let each: JavaClass | undefined = cls; each !== undefined; each = each.arrayClass) {
      this.visit(each.mirror, "class");
    }
    this.visit(cls.failure, "vm");
    for (const field of cls.staticFields) this.visit(field.word, "static");
  }

  visitThread(thread: VmThread): void {
    this.visit(thread.object, "thread", thread);
    this.visit(thread.awaited, "monitor", thread);
    let calling = false;
    for (let frame = thread.top; frame !== undefined; frame = frame.caller) {
      if (frame.body !== undefined) this.visitRegisters(frame, frame.body, calling, thread);
      // A generator's variables are out of sight. What it was given, and what it last passed on, stand for them.
      else
        for (const value of [...frame.nativeArgs, ...frame.callArgs, frame.result]) this.visit(value, "native", thread);
      // Under a routine with no method, the instruction will run again.
      calling = frame.method !== undefined;
    }
  }

  /** It also clears the dead registers, so that V8 frees what Java takes to be gone. */
  private visitRegisters(frame: Frame, body: Body, calling: boolean, thread: VmThread): void {
    let live = this.liveness.get(body);
    if (live === undefined) this.liveness.set(body, (live = new LiveRegisters(body.code)));
    const { registers, pc } = frame;
    for (let register = 0; register < registers.length; register++) {
      const word = registers[register];
      if (typeof word !== "object" || word === null) continue;
      if (live.isLive(register, pc, calling)) this.visit(word, "frame", thread);
      else registers[register] = 0;
    }
    const { family } = live.instructionAt(pc).opcode;
    if (family === Family.MoveResult || family === Family.MoveException) this.visit(frame.result, "frame", thread);
    else frame.result = 0;
  }
}

/** Every thread's frames must be on the heap. An object may be visited more than once. */
export function visitRoots(vm: Vm, visitor: RootVisitor): void {
  const walk = new RootWalk(visitor);
  for (const loader of vm.loaders) {
    walk.visit(loader.object, "vm");
    for (const cls of loader.classes.values()) if (cls.loader === loader) walk.visitClass(cls);
  }
  for (const thread of vm.scheduler.threads) walk.visitThread(thread);
  for (const string of vm.strings.permanent.values()) visitor(string, "string");
  const held: Iterable<JavaObject>[] = [vm.heap.pinned, vm.heap.clearedReferences, vm.heap.awaitingFinalization];
  for (const objects of held) for (const object of objects) visitor(object, "vm");
  for (const rootSet of vm.heap.rootSets) rootSet.visit?.((object) => walk.visit(object, "handle"));
}
