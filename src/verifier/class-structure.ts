// The checks of a class_def_item and all that hangs from it, but for the instructions.
import { readClassAnnotations, readFieldAnnotations } from "../dex/annotations.js";
import { readMethodAnnotations, readParameterAnnotations } from "../dex/annotations.js";
import { readClassData, type ClassData, type EncodedField, type EncodedMethod } from "../dex/class-data.js";
import { readCodeItem } from "../dex/code-item.js";
import { readDebugInfo } from "../dex/debug-info.js";
import { MapType, type ClassDef, type DexFile } from "../dex/dex-file.js";
import { readEncodedArray } from "../dex/encoded-values.js";
import type { Annotation, EncodedValue } from "../dex/model.js";
import { Access } from "../java/access-flags.js";
import { PRIMITIVE_NAMES, sourceName } from "../java/descriptors.js";
import { withContext } from "../java/input-error.js";
import { reject } from "./fault.js";
import type { SectionMap } from "./file-structure.js";

/** Older files were written by tools that broke some rules, and Android only warns of those. */
const STRICT_VERSION = 37;
const VISIBILITY = Access.Public | Access.Protected | Access.Private;
const INTERFACE_FIELD = Access.Public | Access.Static | Access.Final;
const NEVER_ABSTRACT =
  Access.Private | Access.Static | Access.Final | Access.Native | Access.Strict | Access.Synchronized;
const REFERENCE_VALUES: readonly EncodedValue["kind"][] = ["null", "string", "type", "proto", "methodHandle"];

const ascending = <T>(values: readonly T[]): boolean => values.every((value, i) => i === 0 || values[i - 1] < value);

function checkVisibility(flags: number): void {
  const visibility = flags & VISIBILITY;
  if ((visibility & (visibility - 1)) !== 0) reject("it is more than one of public, protected and private");
}

function checkAnnotations(annotations: readonly Annotation[]): void {
  if (!ascending(annotations.map(({ type }) => type))) reject("its annotations are out of order, or repeat");
  for (const { type, elements } of annotations) {
    if (!ascending(elements.map(({ name }) => name))) reject(`the elements of ${type} are out of order, or repeat`);
  }
}

export class ClassChecks {
  /** The first class_def of each class. */
  private readonly positions = new Map<string, number>();
  private readonly strict: boolean;

  constructor(
    private readonly dex: DexFile,
    private readonly map: SectionMap,
  ) {
    this.strict = dex.version >= STRICT_VERSION;
    dex.classTypes().forEach((type, i) => this.positions.set(type, this.positions.get(type) ?? i));
  }

  /** Checks the class at this position in the file, and returns its members. */
  check(position: number): ClassData {
    const { dex, map } = this;
    const classDef = dex.classDef(position);
    return withContext(classDef.type, () => {
      map.checkOffset(MapType.TypeLists, dex.u4(dex.classDefs.offsetOf(position) + 12));
      map.checkOffset(MapType.AnnotationsDirectories, classDef.annotationsOffset);
      map.checkOffset(MapType.ClassData, classDef.classDataOffset);
      map.checkOffset(MapType.EncodedArrays, classDef.staticValuesOffset);
      dex.optionalString(classDef.sourceFileIndex);
      this.checkSupertypes(classDef, position);
      checkAnnotations(readClassAnnotations(dex, classDef.annotationsOffset));
      const data = readClassData(dex, classDef.classDataOffset);
      this.checkMembers(classDef, data);
      this.checkStaticValues(classDef, data.staticFields);
      return data;
    });
  }

  private checkSupertypes({ type, superclass, interfaces }: ClassDef, position: number): void {
    if (type[0] !== "L") reject("it is not a class");
    if (this.positions.get(type) !== position) reject("it is defined twice");
    if (new Set(interfaces).size < interfaces.length) reject("it lists an interface twice");
    for (const parent of superclass === undefined ? interfaces : [superclass, ...interfaces]) {
      if (parent[0] !== "L") reject(`it inherits from ${parent}, which is not a class`);
      if (parent === type) reject("it inherits from itself");
      if (this.strict && (this.positions.get(parent) ?? -1) > position)
        reject(`it comes before its supertype ${parent}`);
    }
  }

  private checkMembers(classDef: ClassDef, data: ClassData): void {
    const { staticFields, instanceFields, directMethods, virtualMethods } = data;
    for (const lists of [
      [staticFields, instanceFields],
      [directMethods, virtualMethods],
    ]) {
      const indices = lists.flat().map(({ index }) => index);
      if (new Set(indices).size < indices.length) reject("it defines a member twice");
    }
    for (const field of staticFields) this.checkField(classDef, field, true);
    for (const field of instanceFields) this.checkField(classDef, field, false);
    for (const method of directMethods) this.checkMethod(classDef, method, true);
    for (const method of virtualMethods) this.checkMethod(classDef, method, false);
  }

  private checkField(classDef: ClassDef, { index, accessFlags }: EncodedField, listedStatic: boolean): void {
    const { owner, name } = this.dex.field(index);
    const has = (flags: number): boolean => (accessFlags & flags) === flags;
    withContext(name, () => {
      if (owner !== classDef.type) reject(`it belongs to ${owner}`);
      if (has(Access.Static) !== listedStatic)
        reject(`it is listed among the ${listedStatic ? "static" : "instance"} fields`);
      checkVisibility(accessFlags);
      if (has(Access.Volatile | Access.Final)) reject("it is both volatile and final");
      if (this.strict && classDef.accessFlags & Access.Interface && !has(INTERFACE_FIELD)) {
        reject("an interface's field must be public, static and final");
      }
      checkAnnotations(readFieldAnnotations(this.dex, classDef.annotationsOffset, index));
    });
  }

  private checkMethod(classDef: ClassDef, method: EncodedMethod, listedDirect: boolean): void {
    const { dex } = this;
    const { index, accessFlags, codeOffset } = method;
    const { owner, name, descriptor } = dex.method(index);
    const any = (flags: number): boolean => (accessFlags & flags) !== 0;
    const isConstructor = name === "<init>" || name === "<clinit>";
    withContext(name + descriptor, () => {
      if (owner !== classDef.type) reject(`it belongs to ${owner}`);
      checkVisibility(accessFlags);
      if ((isConstructor || any(Access.Static | Access.Private)) !== listedDirect) {
        reject(`it is listed among the ${listedDirect ? "direct" : "virtual"} methods`);
      }
      if (isConstructor) this.checkConstructor(name, descriptor, method);
      else if (name[0] === "<" || any(Access.Constructor))
        reject("it is named or flagged as a constructor, but is none");
      if (any(Access.Abstract | Access.Native) === (codeOffset !== 0)) {
        reject(
          codeOffset === 0
            ? "it has no code, but is neither abstract nor native"
            : "it is abstract or native, but has code",
        );
      }
      if (any(Access.Abstract) && any(NEVER_ABSTRACT)) reject("it is abstract, but has a flag that needs a body");
      if (this.strict && classDef.accessFlags & Access.Interface && !listedDirect && !any(Access.Public)) {
        reject("an interface's virtual method must be public");
      }
      this.map.checkOffset(MapType.Code, codeOffset);
      if (codeOffset !== 0) this.checkDebugInfo(readCodeItem(dex, codeOffset).debugInfoOffset);
      checkAnnotations(readMethodAnnotations(dex, classDef.annotationsOffset, index));
      readParameterAnnotations(dex, classDef.annotationsOffset, index).forEach(checkAnnotations);
    });
  }

  private checkConstructor(name: string, descriptor: string, { accessFlags, codeOffset }: EncodedMethod): void {
    const isStatic = (accessFlags & Access.Static) !== 0;
    if (!descriptor.endsWith(")V")) reject("a constructor must return void");
    if (name === "<clinit>" && descriptor !== "()V") reject("a class initializer must have no parameters");
    if (!this.strict) return;
    if (isStatic !== (name === "<clinit>")) reject(`it must ${isStatic ? "not " : ""}be static`);
    if (codeOffset === 0) reject("a constructor must have code");
  }

  private checkDebugInfo(offset: number): void {
    this.map.checkOffset(MapType.DebugInfo, offset);
    readDebugInfo(this.dex, offset);
  }

  private checkStaticValues(classDef: ClassDef, fields: readonly EncodedField[]): void {
    const values = readEncodedArray(this.dex, classDef.staticValuesOffset);
    if (values.length > fields.length)
      reject(`it has ${values.length} static values for ${fields.length} static fields`);
    values.forEach(({ kind }, i) => {
      const { name, type } = this.dex.field(fields[i].index);
      const primitive = PRIMITIVE_NAMES.get(type);
      if (primitive === undefined ? REFERENCE_VALUES.includes(kind) : primitive === kind) return;
      reject(`${name}: a field of the type ${sourceName(type)} has an initial value of the kind ${kind}`);
    });
  }
}
