import type { ClassDef, DexFile } from "../dex/dex-file.js";
import type { JavaClass } from "./runtime/java-class.js";
import type { Loader } from "./runtime/loader.js";
import type { Method } from "./runtime/method.js";
import type { NativeDefinition, NativeTable } from "./runtime/native.js";
import type { Routine } from "./runtime/routine.js";
import type { JavaObject } from "./runtime/values.js";

/** What the VM needs from the class library's side. */
export interface ClassLibrary {
  /** Called as a boot class is linked, before it is on record: it must not load that class or its subclasses. */
  nativesOf(cls: JavaClass): NativeTable | undefined;

  /** Finds the code of a `native` method that `nativesOf` gave none, at its first call; or throws UnsatisfiedLinkError. */
  bindNative(method: Method): Routine<NativeDefinition>;

  /** Runs the loader's `loadClass` and puts the class in `loader.classes`; or throws NoClassDefFoundError. */
  loadClass(loader: Loader, descriptor: string): Routine<void>;

  /** Code needs a class that a plain loader lacks. Throws NoClassDefFoundError, or defines the class after all. */
  classMissing(loader: Loader, descriptor: string, subtype?: ClassDef): Routine<void>;

  /**
   * Links one invoke-polymorphic of `method` in `caller`. The result is an instance method, called with no dispatch,
   * whose descriptor is the call site's.
   */
  linkPolymorphic(caller: JavaClass, method: Method, descriptor: string): Routine<Method>;

  /** Runs a call site's bootstrap method. The result is a static method whose descriptor is the call site's. */
  linkCallSite(caller: JavaClass, dex: DexFile, index: number): Routine<Method>;

  /** Has some thread work through the heap's `clearedReferences` and `awaitingFinalization`. */
  wakeDaemons(): void;

  methodHandleConstant(caller: JavaClass, dex: DexFile, index: number): Routine<JavaObject>;

  methodTypeConstant(caller: JavaClass, descriptor: string): Routine<JavaObject>;
}
