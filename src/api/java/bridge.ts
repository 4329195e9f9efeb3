import type { JavaClass, JavaObject } from "../../vm/index.js";
import type { Guest } from "./guest.js";
import type { Handles } from "./handles.js";
import type { Hooks } from "./hooks.js";
import type { Implementation, JavaClassHandle, JavaHandle } from "./types.js";
import type { Routine } from "../../vm/index.js";

/** What the parts of the API share for one VM. They all need each other, so they meet here. */
export interface Bridge {
  readonly guest: Guest;
  readonly handles: Handles;
  readonly hooks: Hooks;
  /** JavaScript errors on their way through Java, by the Throwable that carries each. */
  readonly carriedErrors: WeakMap<JavaObject, unknown>;
  wrapObject(object: JavaObject, cls?: JavaClass): JavaHandle;
  wrapClass(cls: JavaClass): JavaClassHandle;
  /** An instance of a functional interface that calls the function. */
  instanceOfFunction(cls: JavaClass, implementation: Implementation): Routine<JavaObject>;
}
