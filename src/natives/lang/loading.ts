// Joins the VM's loaders to ClassLoader objects. The VM runs the standard loaders itself; only one that a program has
// written is asked for classes in Java.
import type { ClassDef } from "../../dex/dex-file.js";
import { binaryName, descriptorOfName, isFieldType } from "../../java/descriptors.js";
import { Loader, NewException, ThrownException, arrayClassOf, callVirtual, peerOf, retrying } from "../../vm/index.js";
import { setPeer, type ClassOrigin, type JavaClass, type JavaObject, type Ref } from "../../vm/index.js";
import type { Routine, Vm, VmThread } from "../../vm/index.js";
import { Pause, absenceAdvice, isFrameworkClass, supertypeAdvice } from "../../vm/index.js";
import type { Library } from "../library.js";
import { classOf } from "../mirrors.js";

/** The loaders that ask their parent, search their DEX files, and do nothing else. */
const PLAIN_LOADERS = new Set([
  "Ldalvik/system/BaseDexClassLoader;",
  "Ldalvik/system/DexClassLoader;",
  "Ldalvik/system/InMemoryDexClassLoader;",
  "Ldalvik/system/PathClassLoader;",
  "Ljdk/internal/loader/ClassLoaders$PlatformClassLoader;",
]);

export function bindLoader(loader: Loader, object: JavaObject): Loader {
  loader.object = object;
  setPeer(object, loader);
  return loader;
}

/** The VM's side of a ClassLoader, where null is the boot loader. */
export function loaderOf(vm: Vm, object: Ref): Loader {
  if (object === null) return vm.boot;
  const known = peerOf<Loader>(object);
  if (known !== null) return known;
  const isPlain = object.c.loader.isBoot && PLAIN_LOADERS.has(object.c.descriptor);
  const loader = new Loader(vm, isPlain ? loaderOf(vm, object.c.field("parent").get<Ref>(object)) : vm.boot);
  loader.runsJava = !isPlain;
  return bindLoader(loader, object);
}

/**
 * The classes that dx made for a class file given to defineClass, such as those of its lambdas. The loader's Java code
 * knows nothing of them, and each is defined when it is first needed.
 */
export class Companions {
  private readonly byLoader = new WeakMap<Loader, Map<string, ClassOrigin>>();

  of(loader: Loader): Map<string, ClassOrigin> {
    let origins = this.byLoader.get(loader);
    if (origins === undefined) this.byLoader.set(loader, (origins = new Map()));
    return origins;
  }
}

/** The classes that each thread is waiting for its loaders to find. One that comes twice is its own supertype. */
class Requests {
  private readonly byThread = new WeakMap<VmThread, { loader: Loader; descriptor: string }[]>();

  of(thread: VmThread): { loader: Loader; descriptor: string }[] {
    if (!this.byThread.has(thread)) this.byThread.set(thread, []);
    return this.byThread.get(thread) ?? [];
  }
}

/** The descriptor for a name that Class.forName takes, unless it is malformed. */
export function descriptorOfBinaryName(name: string): string | undefined {
  const descriptor = descriptorOfName(name);
  return name.includes("/") || !isFieldType(descriptor) ? undefined : descriptor;
}

/** Runs the loader's `loadClass`, and lets through what that throws. */
function* askLoader(loader: Loader, descriptor: string): Routine<JavaClass | undefined> {
  const { vm } = loader;
  const loadClass = vm.boot
    .load("Ljava/lang/ClassLoader;")
    .method("loadClass", "(Ljava/lang/String;)Ljava/lang/Class;");
  const mirror = yield* callVirtual<Ref>(loadClass, loader.object as JavaObject, vm.strings.of(binaryName(descriptor)));
  // As on Android, where HotSpot takes it for a missing class.
  if (mirror === null) {
    throw new NewException("java.lang.NullPointerException", `loadClass returned null for ${binaryName(descriptor)}`);
  }
  if (classOf(mirror).descriptor !== descriptor) return undefined;
  // The first answer stands, however the loader answers another thread.
  if (!loader.classes.has(descriptor)) loader.classes.set(descriptor, classOf(mirror));
  return loader.classes.get(descriptor);
}

/** A class as Class.forName finds it. A loader's own ClassNotFoundException comes through as it is. */
export function* findClass(library: Library, loader: Loader, descriptor: string): Routine<JavaClass | undefined> {
  if (descriptor[0] === "[") {
    const component = yield* findClass(library, loader, descriptor.slice(1));
    return component && arrayClassOf(component);
  }
  const known = loader.findLoaded(descriptor);
  if (known !== undefined) return known;
  const companion = loader.object === null ? undefined : library.part(Companions).of(loader).get(descriptor);
  if (companion !== undefined) return yield* retrying(() => loader.findLoaded(descriptor) ?? loader.define(companion));
  if (loader.isPlain) return yield* retrying(() => loader.find(descriptor));
  return yield* askLoader(loader, descriptor);
}

function* noClassDefFound(vm: Vm, descriptor: string, cause?: JavaObject, subtype?: ClassDef): Routine<never> {
  cause ??= yield* vm.throwableOf(new NewException("java.lang.ClassNotFoundException", binaryName(descriptor)));
  let message = binaryName(descriptor).replaceAll(".", "/");
  const element = descriptor.replace(/^\[+/, "");
  if (isFrameworkClass(element) && subtype !== undefined) {
    message += supertypeAdvice(subtype, element);
  } else if (isFrameworkClass(element)) {
    yield Pause.Unwind;
    let frame = vm.state.thread.top;
    while (frame !== undefined && frame.body === undefined) frame = frame.caller;
    if (frame?.body !== undefined) message += absenceAdvice(frame.body, frame.pc, element);
  }
  throw new NewException("java.lang.NoClassDefFoundError", message, cause);
}

/** Loads a class that code refers to, or throws NoClassDefFoundError. */
export function* requireClass(library: Library, loader: Loader, descriptor: string, subtype?: ClassDef): Routine<void> {
  const { vm } = library;
  const requests = library.part(Requests).of(vm.state.thread);
  if (requests.some((each) => each.loader === loader && each.descriptor === descriptor)) {
    throw new NewException("java.lang.ClassCircularityError", descriptor.slice(1, -1));
  }
  let cause: JavaObject | undefined;
  requests.push({ loader, descriptor });
  try {
    if ((yield* findClass(library, loader, descriptor)) !== undefined) return;
  } catch (error) {
    cause = yield* vm.throwableOf(error);
    if (!cause.c.isSubtypeOf(vm.boot.load("Ljava/lang/ClassNotFoundException;"))) throw new ThrownException(cause);
  } finally {
    requests.pop();
  }
  yield* noClassDefFound(vm, descriptor, cause, subtype);
}
