// Calls a native method's C function. Most calls come straight back, so a method starts as a plain native, and hands
// over to a routine only when the guest calls Java, waits or runs long. Handing over costs a JavaScript throw, so a
// method that often does it becomes a routine from the start.
import type { Stop } from "../../arm/index.js";
import { Access } from "../../java/access-flags.js";
import { Handover, ThrownException } from "../../vm/index.js";
import type { JavaObject, Method, NativeDefinition, Ref, Routine, Value } from "../../vm/index.js";
import type { CValue } from "../abi/c-types.js";
import type { CallLayout } from "../abi/call-layout.js";
import { isTraced, traceEntry, traceExit } from "../check/trace.js";
import { cLetterOf, javaValueOf } from "../env/java-types.js";
import type { JavaVm } from "../env/java-vm.js";
import type { Activation, ThreadEnv } from "../env/thread-env.js";
import type { Execution } from "../process/execution.js";

/** A handover costs about as much as this many calls lose by being routines. */
const HANDOVER_COST = 8;
const PATIENCE = 32 * HANDOVER_COST;

export class NativeMethod {
  /** Of its C function; 0 until that has been registered or looked up. */
  address: number = 0;
  /** What the VM is to run for the method. It stays as it is when the function changes, and so does any hook on it. */
  readonly definition: NativeDefinition;
  private readonly execution: Execution;
  private readonly layout: CallLayout;
  /** The class, for a static method. */
  private readonly mirror: JavaObject | undefined;
  /** Rises with each handover, and sinks with each call that needs none. */
  private regret: number = 0;

  constructor(
    private readonly jni: JavaVm,
    private readonly method: Method,
  ) {
    const letters = Array.from((method.isStatic ? "L" : "") + method.argumentLetters, cLetterOf);
    // The caller widens narrow integers, also on the stack.
    const signature = `${cLetterOf(method.returns)}:p${letters.join("").replace(/[bh]/g, "i")}`;
    this.execution = jni.process.execution;
    this.layout = this.execution.layoutOf(signature);
    this.mirror = method.isStatic ? jni.vm.mirrorOf(method.owner) : undefined;
    const mayWait = (method.accessFlags & Access.Synchronized) !== 0 || jni.checker !== undefined;
    this.definition = mayWait || isTraced(jni, method) ? this.routine : (...args: Value[]) => this.callAtOnce(args);
  }

  /** A bound generator function is still one. */
  private get routine(): NativeDefinition {
    return this.call.bind(this);
  }

  private callAtOnce(args: readonly Value[]): Value {
    const { jni, method } = this;
    const address = (this.address ||= jni.lookUp(method));
    const { env } = jni;
    const activation = env.enter(method.owner.loader, method);
    let rest: Routine<Value> | undefined;
    let result: Value = 0;
    try {
      const sp = this.pass(env, args);
      const stop = this.execution.start(env.native, address);
      if (this.execution.hasReturned(env.native, stop)) result = this.resultOf(env);
      else rest = this.complete(env, activation, stop, sp);
    } catch (error) {
      rest = this.fail(env, activation, error);
    }
    if (rest !== undefined) {
      if ((this.regret += HANDOVER_COST) > PATIENCE && method.native?.plain === this.definition)
        jni.vm.setNative(method, this.routine);
      throw new Handover(rest);
    }
    if (this.regret > 0) this.regret--;
    const exception = env.leave(activation);
    if (exception !== null) throw new ThrownException(exception);
    return result;
  }

  private *call(...args: Value[]): Routine<Value> {
    const { jni, method } = this;
    const { monitors } = jni.vm;
    const address = (this.address ||= jni.lookUp(method));
    const lock = method.accessFlags & Access.Synchronized ? (this.mirror ?? (args[0] as JavaObject)) : undefined;
    if (lock !== undefined) yield* monitors.enter(lock);
    const traces = isTraced(jni, method);
    let result: Value | undefined;
    try {
      if (traces) traceEntry(jni, method, args);
      const { env } = jni;
      const activation = env.enter(method.owner.loader, method);
      let sp: number;
      try {
        sp = this.pass(env, args);
      } catch (error) {
        return yield* this.fail(env, activation, error);
      }
      return (result = yield* this.complete(env, activation, this.execution.start(env.native, address), sp));
    } finally {
      if (traces) traceExit(jni, method, result);
      if (lock !== undefined) monitors.tryExit(lock);
    }
  }

  /** Puts the arguments in place, and returns the stack pointer. */
  private pass({ native: { cpu }, locals, address }: ThreadEnv, args: readonly Value[]): number {
    const { layout, mirror } = this;
    const sp = layout.reserve(cpu);
    let index = 0;
    layout.setArgument(cpu, index++, address);
    if (mirror !== undefined) layout.setArgument(cpu, index++, locals.add(mirror));
    for (let i = 0; i < args.length; i++) {
      const value = args[i];
      layout.setArgument(cpu, index++, typeof value === "object" ? locals.add(value) : value);
    }
    return sp;
  }

  /** With an exception pending, C returns whatever it likes. */
  private resultOf(env: ThreadEnv): Value {
    const raw: CValue = this.layout.getResult(env.native.cpu);
    return env.exception === null ? javaValueOf(this.jni, this.method.returns, raw) : null;
  }

  private *complete(env: ThreadEnv, activation: Activation, stop: Stop, sp: number): Routine<Value> {
    const { checker } = this.jni;
    let result: Value;
    try {
      yield* this.execution.finish(env.native, stop, sp);
      result = this.resultOf(env);
      if (checker !== undefined) yield* checker.checkReturn(activation, this.method, result as Ref);
    } catch (error) {
      return yield* this.fail(env, activation, error);
    }
    const exception = env.leave(activation);
    if (exception !== null) throw new ThrownException(exception);
    return result;
  }

  private *fail(env: ThreadEnv, activation: Activation, error: unknown): Routine<never> {
    throw new ThrownException(yield* this.jni.abandon(env, activation, error));
  }
}
