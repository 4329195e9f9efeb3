// dalvik.system.VMDebug, on which android.os.Debug stands.
import type { Library } from "../natives/library.js";
import { nonNull } from "../natives/mirrors.js";
import { failed, strerror } from "../vm/host/errno.js";
import { Open, type FileSystem } from "../vm/host/file-system.js";
import { NewException, Pause, type NativeTable, type Ref, type Vm } from "../vm/index.js";
import { dumpHeap } from "./hprof.js";
import { MethodTrace } from "./method-trace.js";

const DEFAULT_TRACE_BYTES = 8 << 20;
const MIN_TRACE_BYTES = 1024;
const MAX_TRACE_BYTES = 1 << 30;

interface Output {
  write(bytes: Uint8Array): void;
  close(): void;
}

/** `fail` is given what went wrong, and throws. */
function createFile(files: FileSystem, path: string, fail: (problem: string) => never): Output {
  const file = files.open(path, Open.WriteOnly | Open.Create | Open.Truncate, 0o644);
  if (failed(file)) return fail(`${path}: ${strerror(file)}`);
  return {
    write(bytes) {
      for (let rest = bytes; rest.length > 0;) {
        const count = file.write(rest);
        rest = count < 0 ? fail(`${path}: ${strerror(count)}`) : rest.subarray(count);
      }
    },
    close: () => file.close(),
  };
}

/** What a VM's debugging tools are doing. */
export class Debugging {
  isDebuggerAttached: boolean = false;
  isDebuggerExpected: boolean = false;
  private tracing: { readonly trace: MethodTrace; readonly output: Output } | undefined = undefined;

  constructor(
    private readonly vm: Vm,
    private readonly library: Library,
  ) {
    library.closers.push(() => this.stopTracing());
  }

  get isTracing(): boolean {
    return this.tracing !== undefined;
  }

  /** A fault in opening the file goes to `fail`. One in writing it, perhaps as the VM ends, is logged. */
  startTracing(files: FileSystem, path: string, bufferBytes: number, fail: (problem: string) => never): void {
    this.stopTracing();
    const output = createFile(files, path, fail);
    const size = Math.min(Math.max(bufferBytes || DEFAULT_TRACE_BYTES, MIN_TRACE_BYTES), MAX_TRACE_BYTES);
    this.tracing = { trace: new MethodTrace(this.library, size), output };
  }

  stopTracing(): void {
    const { tracing } = this;
    this.tracing = undefined;
    try {
      tracing?.output.write(tracing.trace.finish());
    } catch (error) {
      this.vm.host.log(`cannot write the method trace: ${(error as NewException).message}`);
    } finally {
      tracing?.output.close();
    }
  }
}

export function vmDebugNatives(vm: Vm, library: Library): NativeTable {
  const debugging = library.part(Debugging);
  const raising =
    (className: string) =>
    (problem: string): never => {
      throw new NewException(className, problem);
    };
  return {
    isDebuggerConnected: () => debugging.isDebuggerAttached,
    isDebuggingEnabled: () => debugging.isDebuggerExpected,
    isMethodTracingActive: () => debugging.isTracing,
    stopMethodTracing: () => debugging.stopTracing(),

    *"startMethodTracing(Ljava/lang/String;II)V"(path: Ref, bufferBytes: number) {
      yield Pause.Unwind;
      debugging.startTracing(
        vm.host.files,
        vm.strings.text(nonNull(path)),
        bufferBytes,
        raising("java.lang.RuntimeException"),
      );
    },

    *dumpHprofData(path: Ref) {
      yield Pause.Unwind;
      const output = createFile(vm.host.files, vm.strings.text(nonNull(path)), raising("java.io.IOException"));
      try {
        dumpHeap(vm, output.write);
      } finally {
        output.close();
      }
    },
  };
}
