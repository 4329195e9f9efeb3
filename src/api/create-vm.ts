// Makes a VM from plain settings. The command and the API both start here.
import { loadDebugging } from "../debug/on-demand.js";
import { InputError } from "../java/input-error.js";
import type { JniOptions } from "../jni/options.js";
import type { DeadlockResponse } from "../natives/diagnostics/deadlock-prediction.js";
import { BootImage, javaLibrary, later, type AssertionDirective, type ClassReaders } from "../natives/index.js";
import type { JavaLibrary } from "../natives/index.js";
import type { Host } from "../vm/host/host.js";
import { Vm, type ClassSource, type JavaClass, type VmOptions } from "../vm/index.js";
import { classReaders, openClassPath, type ReaderSettings } from "./class-path.js";
import { loadDeadlockPrediction, loadDexopt } from "./on-demand.js";
import { abiProperties, armNativeCode } from "./native-code.js";

/** Stands for the boot image in a boot class path. */
export const BOOT_IMAGE = "@image";

export interface VmSettings extends ReaderSettings {
  /** All that the guest can reach, its own class path included. */
  readonly host: Host;
  /** Gives a file of the boot image by name. */
  readonly readImageFile: (name: string) => Uint8Array;
  /** Paths on the host, or the bytes of DEX files and archives. A path that does not exist is passed over. */
  readonly classPath: readonly (string | Uint8Array)[];
  /** Whether the Class-Path of a manifest counts in archives of DEX too. It always does in archives of class files. */
  readonly followsAllManifests?: boolean;
  /** The boot image alone, by default. */
  readonly bootClassPath?: readonly string[];
  readonly options?: Partial<VmOptions>;
  /** System properties, over the defaults. */
  readonly properties?: ReadonlyMap<string, string>;
  readonly assertions?: readonly AssertionDirective[];
  readonly jni?: JniOptions;
  /** Whether the whole class path goes into the cache at once, and not each class as it is used. */
  readonly optimizesAll?: boolean;
  /** Off, unless given. */
  readonly deadlockPrediction?: DeadlockResponse;
  /** Whether each class is reported in the host's log as it is loaded. */
  readonly logsClasses?: boolean;
}

function openBootClassPath(paths: readonly string[], image: BootImage, readers: ClassReaders): ClassSource[] {
  const sources = paths.flatMap<ClassSource>((path) => (path === BOOT_IMAGE ? image : (readers.openPath(path) ?? [])));
  if (!sources.includes(image) && !sources.some((source) => source.find("Ljava/lang/Object;"))) {
    throw new InputError(`no java.lang.Object in the boot class path ${paths.join(":")}; name ${BOOT_IMAGE} in it`);
  }
  return sources;
}

const describeLoading = ({ name, origin }: JavaClass): string =>
  `[Loaded ${name}${origin === undefined ? "" : ` from ${origin.dex.name}`}]`;

/** No Java has run when it returns. The VM is the library's `vm`. */
export function createVm(settings: VmSettings): JavaLibrary {
  const { host, assertions, bootClassPath = [BOOT_IMAGE] } = settings;
  const properties = new Map([...abiProperties(settings.jni), ...(settings.properties ?? [])]);
  const image = new BootImage(settings.readImageFile, host.zlib);
  const readers = classReaders(host, settings);
  const { classPath, missingPaths } = openClassPath(readers, settings.classPath, settings.followsAllManifests);
  const nativeCode = armNativeCode(settings.jni);
  const makeLibrary = javaLibrary({
    image,
    debugNatives: later(loadDebugging, "vmDebugNatives"),
    readers,
    classPath,
    missingPaths,
    properties,
    assertions,
    nativeCode,
  });
  const vm = new Vm(host, openBootClassPath(bootClassPath, image, readers), makeLibrary, settings.options);
  const library = vm.library as JavaLibrary;
  const { deadlockPrediction } = settings;
  if (deadlockPrediction) vm.monitors = new (loadDeadlockPrediction().PredictingMonitors)(library, deadlockPrediction);
  if (settings.logsClasses) vm.classObservers.add((cls) => host.log(describeLoading(cls)));
  if (settings.optimizesAll) for (const entry of classPath) loadDexopt().dexopt(library, entry);
  return library;
}
