// The checks of a class_def_item and all that hangs from it, but for the instructions.
import { readClassAnnotations, readFieldAnnotations } from "../dex/annotations.js";
import { readMethodAnnotations, readParameterAnnotations } from "../dex/annotations.js";
import { readClassData, type ClassData, type EncodedField } from "../dex/class-data.js";
import { readCodeItem } from "../dex/code-item.js";
import { readDebugInfo } from "../dex/debug-info.js";
import { MapType, type ClassDef, type DexFile } from "../dex/dex-file.js";
import { readEncodedArray } from "../dex/encoded-values.js";
import type { Annotation, EncodedValue } from "../dex/model.js";
import { PRIMITIVE_NAMES, sourceName } from "../java/descriptors.js";
import { withContext } from "../java/input-error.js";
import { STRICT_VERSION, checkMembers } from "./class-members.js";
import { reject } from "./fault.js";
import type { SectionMap } from "./file-structure.js";

const REFERENCE_VALUES: readonly EncodedValue["kind"][] = ["null", "string", "type", "proto", "methodHandle"];

const ascending = <T>(values: readonly T[]): boolean => values.every((value, i) => i === 0 || values[i - 1] < value);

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
      checkMembers(dex, classDef, data);
      this.checkAttachments(classDef, data);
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

  private checkAttachments({ annotationsOffset }: ClassDef, data: ClassData): void {
    const { dex } = this;
    for (const { index } of data.staticFields.concat(data.instanceFields)) {
      withContext(dex.fieldName(index), () => checkAnnotations(readFieldAnnotations(dex, annotationsOffset, index)));
    }
    for (const { index, codeOffset } of data.directMethods.concat(data.virtualMethods)) {
      withContext(dex.methodName(index) + dex.methodDescriptor(index), () => {
        this.map.checkOffset(MapType.Code, codeOffset);
        if (codeOffset !== 0) this.checkDebugInfo(readCodeItem(dex, codeOffset).debugInfoOffset);
        checkAnnotations(readMethodAnnotations(dex, annotationsOffset, index));
        readParameterAnnotations(dex, annotationsOffset, index).forEach(checkAnnotations);
      });
    }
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
