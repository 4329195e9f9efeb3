// Two loaders may mean different classes by one name. A method that overrides another loader's must agree with it on
// every type that it takes or gives (JVMS 5.3.4). As in ART, that is checked once, as its class is initialised.
import { binaryName } from "../../java/descriptors.js";
import type { JavaClass } from "./java-class.js";
import type { Loader } from "./loader.js";
import { NewException, retrying, type Routine } from "./routine.js";

/** The supertypes that neither the class's own loader nor the boot loader defined. */
export function foreignSupertypes(cls: JavaClass): JavaClass[] {
  const { loader } = cls;
  if (loader.isBoot || loader.vm.loaders.length <= 2) return [];
  const supertypes = [...cls.supers, ...cls.allInterfaces].filter((each) => each !== undefined);
  return supertypes.filter((each) => each.loader !== loader && !each.loader.isBoot);
}

/** A class that cannot be loaded fails where it is used, and not here. */
function* findQuietly(loader: Loader, type: string): Routine<JavaClass | undefined> {
  try {
    return yield* retrying(() => loader.find(type));
  } catch (error) {
    yield* loader.vm.throwableOf(error);
    return undefined;
  }
}

export function* checkOverriders(cls: JavaClass): Routine<void> {
  for (const supertype of foreignSupertypes(cls)) {
    for (const method of cls.methods) {
      if (method.isStatic || !supertype.declaredMethod(method.name, method.descriptor)?.isOverridable) continue;
      for (const type of [method.prototype.returnType, ...method.prototype.parameters]) {
        if (!/^\[*L(?!java\/)/.test(type)) continue;
        const ours = yield* findQuietly(cls.loader, type);
        const theirs = yield* findQuietly(supertype.loader, type);
        if (ours === undefined || theirs === undefined || ours === theirs) continue;
        const message = `'${method.toString()}' and ${supertype.name} have different classes for ${binaryName(type)}`;
        throw new NewException("java.lang.LinkageError", `loader constraint violation: ${message}`);
      }
    }
  }
}
