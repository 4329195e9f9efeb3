// The rules for a class's fields and methods themselves: their owners, flags and types, and whether they have code.
import type { ClassData, EncodedField, EncodedMethod } from "../dex/class-data.js";
import type { ClassDef, DexFile } from "../dex/dex-file.js";
import { Access } from "../java/access-flags.js";
import { isFieldType } from "../java/descriptors.js";
import { withContext } from "../java/input-error.js";
import { reject } from "./fault.js";
import { isInterface } from "./hierarchy.js";

/** Older files were written by tools that broke some rules, and Android only warns of those. */
export const STRICT_VERSION = 37;
const VISIBILITY = Access.Public | Access.Protected | Access.Private;
const INTERFACE_FIELD = Access.Public | Access.Static | Access.Final;
const NEVER_ABSTRACT =
  Access.Private | Access.Static | Access.Final | Access.Native | Access.Strict | Access.Synchronized;

function checkVisibility(flags: number): void {
  const visibility = flags & VISIBILITY;
  if ((visibility & (visibility - 1)) !== 0) reject("it is more than one of public, protected and private");
}

function checkField(
  dex: DexFile,
  classDef: ClassDef,
  { index, accessFlags }: EncodedField,
  listedStatic: boolean,
): void {
  const { owner, name, type } = dex.field(index);
  const has = (flags: number): boolean => (accessFlags & flags) === flags;
  withContext(name, () => {
    if (owner !== classDef.type) reject(`it belongs to ${owner}`);
    if (!isFieldType(type)) reject(`no field can have the type ${JSON.stringify(type)}`);
    if (has(Access.Static) !== listedStatic)
      reject(`it is listed among the ${listedStatic ? "static" : "instance"} fields`);
    checkVisibility(accessFlags);
    if (has(Access.Volatile | Access.Final)) reject("it is both volatile and final");
    // Any object passes for an interface, so no version may give one an instance field.
    if (isInterface(classDef) && !has(dex.version >= STRICT_VERSION ? INTERFACE_FIELD : Access.Static)) {
      reject("an interface's field must be public, static and final");
    }
  });
}

function checkConstructor(dex: DexFile, name: string, descriptor: string, method: EncodedMethod): void {
  const isStatic = (method.accessFlags & Access.Static) !== 0;
  if (!descriptor.endsWith(")V")) reject("a constructor must return void");
  if (name === "<clinit>" && descriptor !== "()V") reject("a class initializer must have no parameters");
  if (isStatic !== (name === "<clinit>")) reject(`it must ${isStatic ? "not " : ""}be static`);
  if (dex.version >= STRICT_VERSION && method.codeOffset === 0) reject("a constructor must have code");
}

function checkMethod(dex: DexFile, classDef: ClassDef, method: EncodedMethod, listedDirect: boolean): void {
  const { index, accessFlags, codeOffset } = method;
  const { owner, name, descriptor } = dex.method(index);
  const any = (flags: number): boolean => (accessFlags & flags) !== 0;
  const isConstructor = name === "<init>" || name === "<clinit>";
  withContext(name + descriptor, () => {
    if (owner !== classDef.type) reject(`it belongs to ${owner}`);
    dex.prototype(dex.methodProtoIndex(index));
    checkVisibility(accessFlags);
    if ((isConstructor || any(Access.Static | Access.Private)) !== listedDirect) {
      reject(`it is listed among the ${listedDirect ? "direct" : "virtual"} methods`);
    }
    if (isConstructor) checkConstructor(dex, name, descriptor, method);
    else if (name[0] === "<" || any(Access.Constructor)) reject("it is named or flagged as a constructor, but is none");
    if (any(Access.Abstract | Access.Native) === (codeOffset !== 0)) {
      reject(
        codeOffset === 0
          ? "it has no code, but is neither abstract nor native"
          : "it is abstract or native, but has code",
      );
    }
    if (any(Access.Abstract) && any(NEVER_ABSTRACT)) reject("it is abstract, but has a flag that needs a body");
    if (dex.version >= STRICT_VERSION && isInterface(classDef) && !listedDirect && !any(Access.Public)) {
      reject("an interface's virtual method must be public");
    }
  });
}

export function checkMembers(dex: DexFile, classDef: ClassDef, data: ClassData): void {
  const { staticFields, instanceFields, directMethods, virtualMethods } = data;
  for (const members of [staticFields.concat(instanceFields), directMethods.concat(virtualMethods)]) {
    if (new Set(members.map(({ index }) => index)).size < members.length) reject("it defines a member twice");
  }
  for (const field of staticFields) checkField(dex, classDef, field, true);
  for (const field of instanceFields) checkField(dex, classDef, field, false);
  for (const method of directMethods) checkMethod(dex, classDef, method, true);
  for (const method of virtualMethods) checkMethod(dex, classDef, method, false);
}
