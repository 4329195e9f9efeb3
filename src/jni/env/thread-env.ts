// One thread's JNIEnv: its local references, its pending exception, and the calls from Java that it is in.
import { type Loader, type Method, NewException, type Ref } from "../../vm/index.js";
import type { NativeThread } from "../process/native-thread.js";
import { ReferenceKind, ReferenceTable } from "./references.js";

/** Where in the thread's own page the JNIEnv is. */
const ENV_OFFSET = 128;

/** One passage from Java into native code, with what must be put back when it ends, however it ends. */
export class Activation {
  /** How many frames `PushLocalFrame` had made before. */
  readonly frameCount: number;
  readonly outerBase: number;
  readonly base: number;
  readonly exception: Ref;
  readonly criticalCount: number;
  /** Those of the native code that called Java. A crash would not restore them. */
  readonly registers: Uint8Array | undefined;

  constructor(
    env: ThreadEnv,
    readonly outer: Activation | undefined,
    /** Where `FindClass` looks. */
    readonly loader: Loader,
    /** Undefined while a library is being loaded. */
    readonly method: Method | undefined,
  ) {
    const { native, locals } = env;
    this.frameCount = env.frames.length;
    this.outerBase = locals.push();
    this.base = locals.base;
    this.exception = env.exception;
    this.criticalCount = env.criticalCount;
    this.registers = outer === undefined && native.callbacks === 0 ? undefined : native.cpu.save();
  }
}

export class ThreadEnv {
  /** The `JNIEnv*`. */
  readonly address: number;
  readonly locals: ReferenceTable;
  /** For each frame that `PushLocalFrame` made, where the one outside it begins. */
  readonly frames: number[] = [];
  exception: Ref = null;
  /** How many critical regions it is in. */
  criticalCount: number = 0;
  activation: Activation | undefined = undefined;

  constructor(readonly native: NativeThread) {
    this.address = native.handle + ENV_OFFSET;
    this.locals = new ReferenceTable(ReferenceKind.Local, native.owner.id);
  }

  enter(loader: Loader, method: Method | undefined): Activation {
    const { native } = this;
    if (this.activation !== undefined && native.isNearlyFull) throw new NewException("java.lang.StackOverflowError");
    const activation = (this.activation = new Activation(this, this.activation, loader, method));
    this.exception = null;
    native.nativeMethods++;
    return activation;
  }

  /** Returns the exception that native code left pending. */
  leave(activation: Activation): Ref {
    const { native, exception, frames } = this;
    this.locals.popTo(activation.base, activation.outerBase);
    if (frames.length > activation.frameCount) frames.length = activation.frameCount;
    this.exception = activation.exception;
    this.criticalCount = activation.criticalCount;
    this.activation = activation.outer;
    native.nativeMethods--;
    if (activation.registers === undefined) native.cpu.sp = native.handle;
    else native.cpu.restore(activation.registers);
    return exception;
  }

  leaveCritical(): void {
    this.criticalCount = Math.max(0, this.criticalCount - 1);
  }

  /** Shows the collector what the thread holds. */
  visit(keep: (object: Ref) => void): void {
    this.locals.forEach(keep);
    keep(this.exception);
    for (let each = this.activation; each !== undefined; each = each.outer) keep(each.exception);
  }
}
