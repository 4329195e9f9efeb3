// Native code for one VM: System.loadLibrary, and the binding of native methods. The guest process is made when the
// first library is loaded, which also settles the ABI.
import type { Abi } from "../arm/index.js";
import { InputError, withContext } from "../java/input-error.js";
import type { Library, NativeCode } from "../natives/library.js";
import { nameOf, parentOf } from "../vm/host/paths.js";
import { NewException, ThreadState } from "../vm/index.js";
import type { Loader, Method, NativeDefinition, Routine, VmThread } from "../vm/index.js";
import { symbolNames } from "./bridge/symbol-names.js";
import { ElfFile } from "./elf/elf-file.js";
import { findDefinition } from "./elf/linker.js";
import type { LibrarySearch, SharedObject } from "./elf/shared-object.js";
import { createTables } from "./env/function-table.js";
import { SUPPORTED_VERSIONS } from "./env/invocation.js";
import { JavaVm } from "./env/java-vm.js";
import { Bionic } from "./libc/bionic.js";
import { LibraryPlaces } from "./library-search.js";
import type { JniOptions } from "./options.js";
import { GuestProcess } from "./process/process.js";

const unsatisfied = (message: string): NewException => new NewException("java.lang.UnsatisfiedLinkError", message);

/** A library that Java has asked for, as opposed to one that another needs. */
interface Requested {
  readonly loaders: Set<Loader>;
  /** The thread that is running its constructors and JNI_OnLoad, and those that wait for it. */
  starter: VmThread | undefined;
  readonly waiters: VmThread[];
  hasFailed: boolean;
}

export class Jni implements NativeCode {
  /** Told of the guest process when it is made. */
  readonly observers = new Set<(javaVm: JavaVm) => void>();
  javaVm: JavaVm | undefined = undefined;
  private readonly requested = new Map<SharedObject, Requested>();

  constructor(
    private readonly library: Library,
    private readonly options: JniOptions,
  ) {}

  /** `first` is tried before the usual places. Returns undefined for a system library, which is always there. */
  *load(
    loader: Loader,
    name: string,
    folders: readonly string[],
    first?: LibrarySearch,
  ): Routine<SharedObject | undefined> {
    const loaded = this.link(loader, name, folders, first);
    if (loaded === undefined) return undefined;
    const { state, scheduler } = this.library.vm;
    const known = this.requested.get(loaded);
    const request = known ?? { loaders: new Set(), starter: state.thread, waiters: [], hasFailed: false };
    this.requested.set(loaded, request);
    request.loaders.add(loader);
    if (known === undefined) yield* this.start(loaded, loader, request);
    while (request.starter !== undefined && request.starter !== state.thread) {
      request.waiters.push(state.thread);
      yield* scheduler.block(ThreadState.InHost);
    }
    if (request.hasFailed) throw unsatisfied(`an earlier attempt to load "${loaded.path}" failed`);
    return loaded;
  }

  bind(method: Method): NativeDefinition {
    const address = this.javaVm?.nativeMethod(method).address || this.lookUp(method);
    return Object.assign((this.javaVm as JavaVm).nativeMethod(method), { address }).definition;
  }

  private lookUp(method: Method): number {
    const { javaVm } = this;
    const names = symbolNames(method);
    // Android looks only in the libraries of the class's own loader. Those come first, but a harness may load any.
    const requests = [...this.requested].filter(([, { hasFailed }]) => !hasFailed);
    const own = requests.filter(([, { loaders }]) => loaders.has(method.owner.loader));
    const scope = [...own, ...requests].flatMap(([library]) => library.scope);
    const found = asLinkError(() => findDefinition(scope, names[0]) ?? findDefinition(scope, names[1]));
    if (javaVm === undefined || found === undefined) {
      throw unsatisfied(`No implementation found for ${method.toString()} (tried ${names.join(" and ")})`);
    }
    javaVm.log(
      `Dynamic-linking native method ${method.owner.name}.${method.name} to ${found.symbol.name} in ${found.library.name}`,
    );
    return found.library.bias + found.symbol.value;
  }

  private link(
    loader: Loader,
    name: string,
    folders: readonly string[],
    first?: LibrarySearch,
  ): SharedObject | undefined {
    return asLinkError(() => {
      // What a library needs is most often beside it.
      const places = new LibraryPlaces(
        this.library,
        loader,
        name.includes("/") ? [parentOf(name), ...folders] : folders,
      );
      const fixedAbi = this.javaVm?.process.abi ?? this.options.abi;
      const file = first?.(name) ?? places.read(name, fixedAbi ?? places.preferredAbi(name));
      if (file === undefined) {
        if (Bionic.provides(nameOf(name))) return undefined;
        throw unsatisfied(places.describeAbsence(name, fixedAbi));
      }
      const abi = fixedAbi ?? withContext(file.path, () => new ElfFile(file.bytes).abi);
      return (this.javaVm ?? this.createProcess(abi)).process.linker.load(
        file,
        (needed) => first?.(needed) ?? places.read(needed, abi),
      );
    });
  }

  private createProcess(abi: Abi): JavaVm {
    const process = new GuestProcess(this.library, abi, (owner) => new Bionic(owner));
    const javaVm = (this.javaVm = new JavaVm(process, this.options, (method) => this.lookUp(method), createTables));
    process.linker.observers.add(({ path, start }) => javaVm.log(`Loaded library ${path} at 0x${start.toString(16)}`));
    for (const observer of this.observers) observer(javaVm);
    return javaVm;
  }

  private *start(loaded: SharedObject, loader: Loader, request: Requested): Routine<void> {
    const javaVm = this.javaVm as JavaVm;
    const { process } = javaVm;
    try {
      yield* javaVm.runNative(loader, process.initialize(loaded));
      const onLoad = asLinkError(() => findDefinition([loaded], "JNI_OnLoad"));
      if (onLoad === undefined) return;
      javaVm.log(`Calling JNI_OnLoad in ${loaded.name}`);
      const call = process.execution.call(loaded.bias + onLoad.symbol.value, "i:pp", javaVm.address, 0);
      const version = yield* javaVm.runNative(loader, call);
      if (version === -1) throw unsatisfied(`JNI_ERR returned from JNI_OnLoad in "${loaded.path}"`);
      if (!SUPPORTED_VERSIONS.has(version))
        throw unsatisfied(`Bad JNI version returned from JNI_OnLoad in "${loaded.path}": ${version}`);
    } catch (error) {
      request.hasFailed = true;
      throw error;
    } finally {
      request.starter = undefined;
      for (const waiter of request.waiters.splice(0)) process.vm.scheduler.wake(waiter);
    }
  }
}

/** A library is read lazily, so its damage can come to light at any lookup. */
function asLinkError<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? unsatisfied(`dlopen failed: ${error.message}`) : error;
  }
}
