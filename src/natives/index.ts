// The class library's side of the VM: the natives of each boot class, and the hooks by which the VM asks for Java's help.
import type { ClassDef, DexFile } from "../dex/dex-file.js";
import { NewException, type ClassLibrary, type JavaClass, type Loader, type Method } from "../vm/index.js";
import type { JavaObject, NativeDefinition, NativeTable, Routine, Vm } from "../vm/index.js";
import { loadMethodHandles } from "./invoke/on-demand.js";
import { isPolymorphic, linkPolymorphic } from "./invoke/polymorphic.js";
import { INTRINSICS } from "./intrinsics/table.js";
import { requireClass } from "./lang/loading.js";
import { Library, type LibrarySettings } from "./library.js";
import { loadReferences } from "./on-demand.js";
import { JNI_SET_UP, NATIVES } from "./table.js";

export { BootImage } from "./boot-image.js";
export { runMain } from "./launch.js";
export * from "./library.js";

function unimplemented(what: string): never {
  throw new NewException("java.lang.UnsatisfiedLinkError", what);
}

export class JavaLibrary extends Library implements ClassLibrary {
  nativesOf(cls: JavaClass): NativeTable | undefined {
    const name = cls.descriptor.slice(1, -1);
    const natives = NATIVES.get(name)?.(this.vm, this, cls);
    const intrinsics = INTRINSICS.get(name)?.(this.vm, this, cls);
    return intrinsics === undefined ? natives : { ...natives, ...intrinsics };
  }

  // eslint-disable-next-line require-yield
  *bindNative(method: Method): Routine<NativeDefinition> {
    if (isPolymorphic(method)) {
      throw new NewException("java.lang.UnsupportedOperationException", `cannot reflectively invoke ${method.name}`);
    }
    if (method.owner.loader.isBoot && JNI_SET_UP.has(method.name)) return () => undefined;
    const nativeCode = method.owner.loader.isBoot ? undefined : this.nativeCode;
    return nativeCode?.bind(method) ?? unimplemented(`'${method.toString()}'`);
  }

  loadClass(loader: Loader, descriptor: string): Routine<void> {
    return requireClass(this, loader, descriptor);
  }

  /** A plain loader too may have been given a class file, and so have companions to define. */
  classMissing(loader: Loader, descriptor: string, subtype?: ClassDef): Routine<void> {
    return requireClass(this, loader, descriptor, subtype);
  }

  wakeDaemons(): void {
    this.part(loadReferences().Daemons).wake();
  }

  linkPolymorphic(caller: JavaClass, method: Method, descriptor: string): Routine<Method> {
    return linkPolymorphic(this, caller, method, descriptor);
  }

  linkCallSite(caller: JavaClass, dex: DexFile, index: number): Routine<Method> {
    return loadMethodHandles().linkCallSite(this, caller, dex, index);
  }

  methodHandleConstant(caller: JavaClass, dex: DexFile, index: number): Routine<JavaObject> {
    return loadMethodHandles().methodHandleConstant(this, caller, dex, index);
  }

  methodTypeConstant(caller: JavaClass, descriptor: string): Routine<JavaObject> {
    return loadMethodHandles().methodTypeConstant(this, caller, descriptor);
  }
}

/** What to give `new Vm` as its `createLibrary`. */
export const javaLibrary = (settings: LibrarySettings) => (vm: Vm) => new JavaLibrary(vm, settings);
