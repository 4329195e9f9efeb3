// The functions of the JavaVM table.
import { Threads } from "../../natives/lang/thread.js";
import type { Routine } from "../../vm/index.js";
import { type HostFunction, fn } from "../process/host-function.js";
import type { JavaVm } from "./java-vm.js";
import { readModifiedUtf8 } from "./modified-utf8.js";

const enum Status {
  Ok = 0,
  Error = -1,
  Detached = -2,
  BadVersion = -3,
}

export const JNI_VERSION = 0x1_0006;
/** Android's versions, and the later ones of the JDK, which add nothing that a VM without modules has. */
export const SUPPORTED_VERSIONS: ReadonlySet<number> = new Set([
  0x1_0001,
  0x1_0002,
  0x1_0004,
  JNI_VERSION,
  0x1_0008,
  0x9_0000,
  0xa_0000,
]);

/** In the order of the table. */
export function invocationFunctions(jni: JavaVm): Readonly<Record<string, HostFunction>> {
  const { memory, library } = jni.process;
  const threads = library.part(Threads);

  const attach = (daemon: boolean) =>
    fn("i:ppp", function* (_vm, result, options): Routine<Status> {
      const { env } = jni;
      const [version, name] = options === 0 ? [JNI_VERSION, 0] : memory.readStruct("ip", options);
      if (!SUPPORTED_VERSIONS.has(version)) return Status.BadVersion;
      if (!env.native.isAttached) {
        env.native.isAttached = true;
        yield* threads.attach(name === 0 ? env.native.name || undefined : readModifiedUtf8(memory.guest, name), daemon);
      }
      memory.write("p", result, env.address);
      return Status.Ok;
    });

  return {
    // The VM's life is its launcher's business, as it is the zygote's on Android.
    DestroyJavaVM: fn("i:", () => Status.Error),
    AttachCurrentThread: attach(false),
    DetachCurrentThread: fn("i:", function* (): Routine<Status> {
      const { env } = jni;
      if (!env.native.isAttached || env.activation !== undefined) return Status.Error;
      const { exception } = env;
      env.exception = null;
      env.locals.popTo(0, 0);
      env.frames.length = 0;
      yield* threads.detach(exception);
      env.native.isAttached = false;
      return Status.Ok;
    }),
    GetEnv: fn("i:ppi", (_vm, result, version) => {
      const { env } = jni;
      const status = !env.native.isAttached
        ? Status.Detached
        : SUPPORTED_VERSIONS.has(version)
          ? Status.Ok
          : Status.BadVersion;
      memory.write("p", result, status === Status.Ok ? env.address : 0);
      return status;
    }),
    AttachCurrentThreadAsDaemon: attach(true),
  };
}
