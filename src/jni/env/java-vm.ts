// What the JNI functions of one VM share.
import type { Field, JavaObject, Loader, Method, Ref, Routine, Vm, VmThread } from "../../vm/index.js";
import { ThreadState, ThrownException } from "../../vm/index.js";
import { NativeMethod } from "../bridge/native-method.js";
import { Checker } from "../check/checker.js";
import type { JniOptions } from "../options.js";
import { NativeCrash } from "../process/crash.js";
import { errorOf } from "../process/java-error.js";
import type { GuestProcess } from "../process/process.js";
import { JniMisuse, MemberIds, ReferenceKind, ReferenceTable, describeBadReference, kindOf } from "./references.js";
import { type Activation, ThreadEnv } from "./thread-env.js";

export class JavaVm {
  readonly vm: Vm;
  /** The `JavaVM*`. */
  readonly address: number;
  /** What every JNIEnv points to. */
  readonly functionTable: number;
  readonly globals = new ReferenceTable(ReferenceKind.Global);
  readonly weakGlobals = new ReferenceTable(ReferenceKind.Weak);
  readonly methodIds = new MemberIds<Method>("jmethodID", 0x1000);
  readonly fieldIds = new MemberIds<Field>("jfieldID", 0x1008);
  /** Undefined unless CheckJNI is on. */
  readonly checker: Checker | undefined;
  private readonly nativeMethods = new Map<Method, NativeMethod>();
  private readonly envs = new Map<VmThread, ThreadEnv>();
  private running: ThreadEnv | undefined = undefined;

  constructor(
    readonly process: GuestProcess,
    readonly options: JniOptions,
    /** Finds the function of a method that has not been registered, or throws UnsatisfiedLinkError. */
    readonly lookUp: (method: Method) => number,
    createTables: (jni: JavaVm) => readonly [functionTable: number, invokeTable: number],
  ) {
    this.vm = process.vm;
    this.checker = options.check ? new Checker(this) : undefined;
    const [functionTable, invokeTable] = createTables(this);
    this.functionTable = functionTable;
    this.address = process.allocate(process.memory.wordSize);
    process.memory.write("p", this.address, invokeTable);
    this.vm.heap.rootSets.add({
      visit: (keep) => {
        this.forgetEndedThreads();
        this.globals.forEach(keep);
        for (const env of this.envs.values()) env.visit(keep);
      },
      sweep: (isLive) => this.weakGlobals.clearUnless(isLive),
    });
  }

  /** The running thread's. */
  get env(): ThreadEnv {
    const { running } = this;
    const { thread } = this.vm.state;
    if (running !== undefined && running.native.owner === thread) return running;
    return (this.running = this.envs.get(thread) ?? this.createEnv());
  }

  nativeMethod(method: Method): NativeMethod {
    let native = this.nativeMethods.get(method);
    if (native === undefined) this.nativeMethods.set(method, (native = new NativeMethod(this, method)));
    return native;
  }

  tableOf(reference: number): ReferenceTable {
    const kind = kindOf(reference);
    return kind === ReferenceKind.Global
      ? this.globals
      : kind === ReferenceKind.Weak
        ? this.weakGlobals
        : this.env.locals;
  }

  decode(reference: number): Ref {
    const object = reference === 0 ? null : this.tableOf(reference).find(reference);
    if (object === undefined) throw new JniMisuse(describeBadReference(reference));
    return object;
  }

  /** Runs guest code that is no native method, such as JNI_OnLoad, as if it were one. */
  *runNative<Result>(loader: Loader, body: Routine<Result>): Routine<Result> {
    const { env } = this;
    const activation = env.enter(loader, undefined);
    let result: Result;
    try {
      result = yield* body;
    } catch (error) {
      throw new ThrownException(yield* this.abandon(env, activation, error));
    }
    const exception = env.leave(activation);
    if (exception !== null) throw new ThrownException(exception);
    return result;
  }

  /** Ends an activation that `error` has cut short, and returns what Java is to catch. */
  *abandon(env: ThreadEnv, activation: Activation, error: unknown): Routine<JavaObject> {
    const cause = error instanceof JniMisuse ? yield* this.crashOf(error, undefined) : error;
    env.leave(activation);
    const crash = this.process.execution.crashOf(env.native, cause);
    return yield* crash === undefined ? this.vm.throwableOf(cause) : errorOf(this.vm, crash);
  }

  /** CheckJNI may end the VM instead of returning. */
  *crashOf({ message }: JniMisuse, functionName: string | undefined): Routine<NativeCrash> {
    if (this.checker !== undefined) yield* this.checker.report(message, functionName);
    return NativeCrash.ofAbort(
      `JNI ERROR (app bug): ${message}${functionName === undefined ? "" : ` in ${functionName}`}`,
    );
  }

  log(line: string): void {
    if (this.options.verbose) this.vm.host.log(`[${line}]`);
  }

  private createEnv(): ThreadEnv {
    this.forgetEndedThreads();
    const env = new ThreadEnv(this.process.thread);
    this.process.memory.write("p", env.address, this.functionTable);
    this.envs.set(env.native.owner, env);
    return env;
  }

  private forgetEndedThreads(): void {
    for (const thread of this.envs.keys()) if (thread.state === ThreadState.Terminated) this.envs.delete(thread);
  }
}
