// The JNI functions for references, exceptions and monitors.
import {
  type JavaClass,
  type JavaObject,
  NewException,
  type Ref,
  type Routine,
  callVirtual,
  construct,
} from "../../vm/index.js";
import { Access } from "../../java/access-flags.js";
import { abortVm, reportStacks } from "../check/report.js";
import { requireInstance } from "./classes.js";
import type { JavaVm } from "./java-vm.js";
import { type JniFunctions, jniFn } from "./jni-function.js";
import { JniMisuse, KIND_NAMES, MAX_REFERENCES, ReferenceKind, describeBadReference, kindOf } from "./references.js";

const THROWABLE = "Ljava/lang/Throwable;";

export function referenceFunctions(jni: JavaVm): JniFunctions {
  const { globalReferenceLimit = 0, warnOnly } = jni.options;

  /** Android lets a bad reference pass here, unless CheckJNI is on. */
  const deleting = (kind: ReferenceKind) =>
    jniFn("v:p", (reference) => {
      if (reference === 0) return;
      const isOfKind = kindOf(reference) === kind;
      if (isOfKind && jni.tableOf(reference).remove(reference)) return;
      const isLive = jni.tableOf(reference).find(reference) !== undefined;
      jni.checker?.warn(
        isLive
          ? `expected a ${KIND_NAMES[kind]} reference, but got a ${KIND_NAMES[kindOf(reference)]} one`
          : describeBadReference(reference),
      );
    });

  function ensureCapacity(capacity: number): void {
    if (capacity < 0) throw new JniMisuse(`negative capacity ${capacity}`);
    if (jni.env.locals.size + capacity <= MAX_REFERENCES) return;
    throw new NewException("java.lang.OutOfMemoryError", `no room for ${capacity} more local references`);
  }

  function* overLimit(object: Ref): Routine<number> {
    yield* reportStacks(
      jni,
      `JNI WARNING: excessive JNI global references (more than ${globalReferenceLimit})`,
      "NewGlobalRef",
    );
    return warnOnly ? jni.globals.add(object) : yield* abortVm(jni);
  }

  return {
    NewLocalRef: jniFn("o:o", (object) => object),
    NewGlobalRef: jniFn("p:o", (object) =>
      globalReferenceLimit > 0 && jni.globals.size === globalReferenceLimit && object !== null
        ? overLimit(object)
        : jni.globals.add(object),
    ),
    NewWeakGlobalRef: jniFn("p:o", (object) => jni.weakGlobals.add(object)),
    DeleteLocalRef: deleting(ReferenceKind.Local),
    DeleteGlobalRef: deleting(ReferenceKind.Global),
    DeleteWeakGlobalRef: deleting(ReferenceKind.Weak),
    IsSameObject: jniFn("i:oo", (a, b) => a === b),
    GetObjectRefType: jniFn("i:p", (reference) =>
      jni.tableOf(reference).find(reference) === undefined ? ReferenceKind.Invalid : kindOf(reference),
    ),
    EnsureLocalCapacity: jniFn("k:i", ensureCapacity),
    PushLocalFrame: jniFn("k:i", (capacity) => {
      ensureCapacity(capacity);
      jni.env.frames.push(jni.env.locals.push());
    }),
    PopLocalFrame: jniFn("o:o", (survivor) => {
      const { frames, locals, activation } = jni.env;
      if (frames.length > (activation?.frameCount ?? 0)) locals.popTo(locals.base, frames.pop() as number);
      else jni.checker?.warn("there is no local frame to pop");
      return survivor;
    }),
  };
}

export function exceptionFunctions(jni: JavaVm): JniFunctions {
  const { vm } = jni;

  function* throwNew(cls: JavaClass, message: string | undefined): Routine<void> {
    if (!cls.isSubtypeOf(vm.boot.load(THROWABLE))) throw new JniMisuse(`${cls.name} is not a Throwable`);
    const descriptor = message === undefined && cls.declaredMethod("<init>", "()V") ? "()V" : "(Ljava/lang/String;)V";
    if (cls.accessFlags & Access.Abstract) throw new NewException("java.lang.InstantiationException", cls.name);
    if (cls.declaredMethod("<init>", descriptor) === undefined) {
      throw new NewException("java.lang.NoSuchMethodError", `no constructor "${cls.descriptor}.<init>${descriptor}"`);
    }
    const throwable = yield* construct(
      cls,
      descriptor,
      ...(descriptor === "()V" ? [] : [vm.strings.ofNullable(message)]),
    );
    jni.env.exception = throwable;
  }

  return {
    Throw: jniFn("k:O", (throwable) => void (jni.env.exception = requireInstance(jni, throwable, THROWABLE))),
    ThrowNew: jniFn("k:Cn", throwNew),
    ExceptionOccurred: jniFn("o:", () => jni.env.exception),
    ExceptionCheck: jniFn("i:", () => jni.env.exception !== null),
    ExceptionClear: jniFn("v:", () => (jni.env.exception = null)),
    ExceptionDescribe: jniFn("v:", function* () {
      const { exception } = jni.env;
      jni.env.exception = null;
      if (exception !== null) yield* callVirtual(vm.boot.load(THROWABLE).method("printStackTrace", "()V"), exception);
    }),
    FatalError: jniFn("v:n", function* (message) {
      yield* reportStacks(jni, `JNI FatalError called: ${message}`, undefined);
      yield* abortVm(jni);
    }),
  };
}

export function monitorFunctions({ vm: { monitors } }: JavaVm): JniFunctions {
  return {
    MonitorEnter: jniFn("k:O", (object: JavaObject) =>
      monitors.tryEnter(object) ? undefined : monitors.enter(object),
    ),
    MonitorExit: jniFn("k:O", (object) => monitors.exit(object)),
  };
}
