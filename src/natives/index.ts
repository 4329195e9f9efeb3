// The class library's side of the VM: the natives of each boot class, and the hooks by which the VM asks for Java's help.
import { NewException, type ClassLibrary, type JavaClass, type Loader, type Method } from "../vm/index.js";
import type { NativeDefinition, NativeTable, Routine, Vm } from "../vm/index.js";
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
    return NATIVES.get(cls.descriptor.slice(1, -1))?.(this.vm, this, cls);
  }

  // eslint-disable-next-line require-yield
  *bindNative(method: Method): Routine<NativeDefinition> {
    if (method.owner.loader.isBoot && JNI_SET_UP.has(method.name)) return () => undefined;
    return unimplemented(`'${method.toString()}'`);
  }

  loadClass(loader: Loader, descriptor: string): Routine<void> {
    return requireClass(this, loader, descriptor);
  }

  /** A plain loader too may have been given a class file, and so have companions to define. */
  classMissing(loader: Loader, descriptor: string): Routine<void> {
    return requireClass(this, loader, descriptor);
  }

  wakeDaemons(): void {
    this.part(loadReferences().Daemons).wake();
  }

  linkPolymorphic: ClassLibrary["linkPolymorphic"] = () => unimplemented("invoke-polymorphic");
  linkCallSite: ClassLibrary["linkCallSite"] = () => unimplemented("invoke-custom");
  methodHandleConstant: ClassLibrary["methodHandleConstant"] = () => unimplemented("const-method-handle");
  methodTypeConstant: ClassLibrary["methodTypeConstant"] = () => unimplemented("const-method-type");
}

/** What to give `new Vm` as its `createLibrary`. */
export const javaLibrary = (settings: LibrarySettings) => (vm: Vm) => new JavaLibrary(vm, settings);
