// The hierarchy that the verifier sees. Looking at it defines no class and runs no Java.
import { InputError } from "../../java/input-error.js";
import type { ClassShape } from "../../verifier/hierarchy.js";
import { NewException } from "../runtime/routine.js";
import type { ClassSource, Loader } from "../runtime/loader.js";

function shapeInSources(sources: readonly ClassSource[], descriptor: string): ClassShape | undefined {
  for (const source of sources) {
    const shape = source.shapeOf === undefined ? source.find(descriptor)?.def : source.shapeOf(descriptor);
    if (shape !== undefined) return shape;
  }
  return undefined;
}

function search(loader: Loader, descriptor: string): ClassShape | undefined {
  const cls = loader.findLoaded(descriptor);
  if (cls !== undefined) return { accessFlags: cls.accessFlags, superclass: cls.superclass?.descriptor };
  if (descriptor.startsWith("Ljava/")) return shapeInSources(loader.vm.boot.sources, descriptor);
  if (!loader.isPlain) return undefined;
  return (loader.parent && search(loader.parent, descriptor)) ?? shapeInSources(loader.sources, descriptor);
}

/** The class that `loader` would find; undefined if there is none, or if only the loader's Java could tell. */
export function shapeOf(loader: Loader, descriptor: string): ClassShape | undefined {
  try {
    return search(loader, descriptor);
  } catch (error) {
    // A damaged class is no fault of the code that names it.
    if (error instanceof InputError || error instanceof NewException) return undefined;
    throw error;
  }
}
