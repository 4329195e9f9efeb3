// A program's life: its main method, then its other threads, then its shutdown hooks.
import { Access } from "../java/access-flags.js";
import { binaryName, descriptorOfName } from "../java/descriptors.js";
import { InputError } from "../java/input-error.js";
import { nearestName } from "../java/nearest-name.js";
import { ThreadState, call, callStatic, callVirtual, initialize } from "../vm/index.js";
import type { JavaClass, JavaObject, Method, Routine, Vm } from "../vm/index.js";
import { findClass } from "./lang/loading.js";
import { Threads } from "./lang/thread.js";
import type { Library } from "./library.js";
import { stringArray } from "./mirrors.js";

const MAIN_DESCRIPTOR = "([Ljava/lang/String;)V";
const EXIT_UNCAUGHT = 1;

export function noSuchClass({ settings: { classPath, missingPaths = [] } }: Library, name: string): InputError {
  const place =
    classPath.length === 0 ? "an empty class path" : classPath.map(({ path }) => path ?? "memory").join(":");
  const names = classPath.flatMap((entry) => entry.classTypes().map(binaryName));
  const wanted = name.replace(/\.(class|java)$/, "");
  const guess = names.find((each) => each.endsWith(`.${wanted}`)) ?? nearestName(wanted, names);
  const remarks = [
    ...(missingPaths.length === 0 ? [] : [`${missingPaths.join(", ")}: no such file or folder`]),
    ...(guess === undefined ? [] : [`did you mean ${guess}?`]),
  ];
  return new InputError([`no class ${name} in ${place}`, ...remarks].join("; "));
}

function* describe(vm: Vm, error: unknown): Routine<string> {
  const throwable = yield* vm.throwableOf(error);
  const text = yield* callVirtual<JavaObject | null>(throwable.c.method("toString", "()Ljava/lang/String;"), throwable);
  return vm.strings.nullableText(text) ?? throwable.c.name;
}

function* findMain(library: Library, name: string): Routine<{ cls: JavaClass; main: Method } | InputError> {
  let cls: JavaClass | undefined;
  try {
    cls = yield* findClass(library, library.application, descriptorOfName(name));
  } catch (error) {
    if (error instanceof InputError) return error;
    return new InputError(`cannot load ${name}: ${yield* describe(library.vm, error)}`);
  }
  if (cls === undefined) return noSuchClass(library, name);
  const main = cls.findMethod("main", MAIN_DESCRIPTOR);
  if (main?.isStatic && (main.accessFlags & Access.Public) !== 0) return { cls, main };
  const problem = main === undefined ? "has no main method" : "has a main method that is not both public and static";
  return new InputError(`${cls.name} ${problem}; it needs public static void main(String[] args)`);
}

/** Runs the shutdown hooks, if the program has added any. */
export async function shutDown(library: Library): Promise<void> {
  const { boot, scheduler } = library.vm;
  const shutdown = boot.findLoaded("Ljava/lang/Shutdown;");
  if (shutdown === undefined || scheduler.halted) return;
  const thread = library.part(Threads).spawn("DestroyJavaVM", false, callStatic(shutdown.method("shutdown")));
  await scheduler.run(() => thread.state === ThreadState.Terminated);
}

/** Runs a program to its end, and gives its exit code. It is an InputError if the class or its main method is missing. */
export async function runMain(library: Library, className: string, args: readonly string[]): Promise<number> {
  const { vm } = library;
  const threads = library.part(Threads);
  let fault: InputError | undefined;
  let exitCode = EXIT_UNCAUGHT;

  function* mainThread(): Routine<void> {
    yield* initialize(vm.strings.stringClass);
    const found = yield* findMain(library, className);
    if (found instanceof InputError) {
      fault = found;
      return;
    }
    yield* initialize(found.cls);
    yield* call(found.main, stringArray(vm, args));
    exitCode = 0;
  }

  threads.spawn("main", false, mainThread());
  await vm.scheduler.run(() => threads.nonDaemonCount === 0);
  if (fault !== undefined) throw fault;
  await shutDown(library);
  library.close();
  return library.exitCode ?? exitCode;
}
