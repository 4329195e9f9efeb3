// Finds classes and members by the names that users type, and says what they may have meant.
import { Access } from "../../java/access-flags.js";
import { PRIMITIVE_NAMES, binaryName, descriptorOfName, isFieldType } from "../../java/descriptors.js";
import { InputError } from "../../java/input-error.js";
import { nearestName } from "../../java/nearest-name.js";
import { findClass } from "../../natives/lang/loading.js";
import { noSuchClass } from "../../natives/launch.js";
import type { Library } from "../../natives/library.js";
import type { JavaClass, Loader, Method, Routine } from "../../vm/index.js";

const MAX_LISTED = 40;
const PRIMITIVE_TYPES = new Map([...PRIMITIVE_NAMES].map(([type, name]) => [name, type]));

/** The descriptor for `int`, `java.lang.String[]`, `[Ljava.lang.String;` or `Ljava/lang/String;`. */
export function descriptorOfType(name: string): string {
  if (name.endsWith("[]")) return `[${descriptorOfType(name.slice(0, -2))}`;
  const descriptor =
    PRIMITIVE_TYPES.get(name) ?? (name.endsWith(";") ? name.replaceAll(".", "/") : descriptorOfName(name));
  if (descriptor !== "V" && !isFieldType(descriptor)) throw new InputError(`${JSON.stringify(name)} is not a type`);
  return descriptor;
}

/** Searches the loader, then takes `a.B.C` for a nested class, and then tries the loaders that the guest has made. */
export function* classNamed(library: Library, name: string, loader: Loader = library.application): Routine<JavaClass> {
  const descriptor = descriptorOfType(name);
  let cls = yield* findClass(library, loader, descriptor);
  for (let nested = descriptor; cls === undefined && /[/][A-Z][^/]*[/]|^L[A-Z][^/]*[/]/.test(nested);) {
    nested = nested.replace(/[/](?=[^/]*$)/, "$");
    cls = yield* findClass(library, loader, nested);
  }
  for (const other of library.vm.loaders) {
    cls ??= other.isPlain ? yield* findClass(library, other, descriptor) : other.findLoaded(descriptor);
  }
  if (cls === undefined) throw noSuchClass(library, binaryName(descriptor));
  return cls;
}

export const referenceOf = ({ owner, name, descriptor }: Method): string => `${owner.descriptor}->${name}${descriptor}`;

export function listOf(methods: readonly Method[]): string {
  const more = methods.length > MAX_LISTED ? `\n  and ${methods.length - MAX_LISTED} more` : "";
  return methods.slice(0, MAX_LISTED).reduce((text, method) => `${text}\n  ${referenceOf(method)}`, "") + more;
}

export const parametersOf = ({ descriptor }: Method): string => descriptor.slice(0, descriptor.lastIndexOf(")"));

/** The class, its superclasses and then its interfaces. */
export function lineageOf(cls: JavaClass): JavaClass[] {
  return [...(cls.supers.slice(0, cls.depth + 1) as JavaClass[]).reverse(), ...cls.allInterfaces];
}

/** The methods that a name stands for in a class: without those that are overridden, or that only bridge to another. */
export function methodsNamed(cls: JavaClass, name: string): Method[] {
  const found: Method[] = [];
  for (const owner of name === "<init>" ? [cls] : lineageOf(cls)) {
    if (owner.declaredMethod(name) === undefined) continue;
    const declared = owner.methods.filter((method) => method.name === name);
    const real = declared.filter((method) => (method.accessFlags & Access.Bridge) === 0);
    const hidden = new Set(found.map(parametersOf));
    found.push(...real.filter((method) => !hidden.has(parametersOf(method))));
    // An obfuscator may mark a real method as a bridge, but a true bridge has a namesake of the same arity.
    const arities = new Set(found.map((method) => method.prototype.parameters.length));
    found.push(
      ...declared.filter((method) => !real.includes(method) && !arities.has(method.prototype.parameters.length)),
    );
  }
  return found;
}

export function noSuchMethod(cls: JavaClass, name: string): InputError {
  const methods = lineageOf(cls).flatMap((each) => each.methods);
  const guess = nearestName(name, new Set(methods.map((method) => method.name)));
  const advice =
    guess === undefined ? `it declares:${listOf(cls.methods)}` : `did you mean:${listOf(methodsNamed(cls, guess))}`;
  return new InputError(`no method ${name} in ${cls.name}; ${advice}`);
}

export interface MethodName {
  readonly className: string;
  readonly name: string;
  /** With or without the return type; empty if none was given. */
  readonly signature: string;
}

/** Splits `Lcom/example/Codec;->decode(I)V` or `com.example.Codec.decode`. */
export function parseMethodName(text: string): MethodName {
  const [, className, name, signature = ""] =
    /^(.+?;?)->([^(]+)(\(.*)?$/s.exec(text) ?? /^([^(]+)[.#]([^.#(]+)(\(.*)?$/s.exec(text) ?? [];
  if (className === undefined) {
    throw new InputError(`${JSON.stringify(text)} is not a method; write com.example.Codec.decode, or as smali does`);
  }
  return { className, name: name === "$init" ? "<init>" : name, signature };
}
