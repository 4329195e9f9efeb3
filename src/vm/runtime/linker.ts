// Makes a JavaClass of a class definition: checks its supertypes and lays out its fields.
import { readClassData, type EncodedField } from "../../dex/class-data.js";
import type { DexFile } from "../../dex/dex-file.js";
import { Access } from "../../java/access-flags.js";
import { binaryName, shortyLetter } from "../../java/descriptors.js";
import { canAccessClass } from "./access.js";
import { Field, type FieldDescription } from "./field.js";
import { JavaClass, type ClassOrigin } from "./java-class.js";
import { CLASSES_WITH_PEER, Layout } from "./layout.js";
import type { Loader } from "./loader.js";
import { Method } from "./method.js";
import { Native, type NativeDefinition } from "./native.js";
import { NewException } from "./routine.js";
import { StringLayout } from "./string-layout.js";

export interface MethodDescription {
  readonly name: string;
  readonly descriptor: string;
  readonly accessFlags: number;
  /** Absent in an abstract method. */
  readonly native?: NativeDefinition;
}

export interface ClassDescription {
  readonly descriptor: string;
  readonly accessFlags: number;
  readonly superclass: JavaClass;
  readonly interfaces: readonly JavaClass[];
  readonly fields: readonly FieldDescription[];
  readonly methods: readonly MethodDescription[];
}

/** Hands out slots to a class's fields, after those of its superclass. */
class FieldPlacer {
  private readonly words: (0 | null)[];
  private realCount: number;
  private readonly instanceFields: Field[] = [];
  private readonly staticFields: Field[] = [];

  constructor(private readonly cls: JavaClass) {
    const inherited = cls.superclass?.layout;
    this.words = inherited?.words.slice() ?? [];
    this.realCount = inherited?.realCount ?? 0;
    if (cls.loader.isBoot && CLASSES_WITH_PEER.has(cls.descriptor)) this.words.push(null);
  }

  place(accessFlags: number, letter: string, origin: DexFile | FieldDescription, dexIndex: number): void {
    const isStatic = (accessFlags & Access.Static) !== 0;
    let slot = this.words.length;
    if (isStatic) slot = this.staticFields.length;
    else if (letter === "F" || letter === "D") slot = this.realCount++;
    else if (letter === "J") this.words.push(0, 0);
    else this.words.push(letter === "L" ? null : 0);
    const field = new Field(this.cls, accessFlags, letter, slot, origin, dexIndex);
    (isStatic ? this.staticFields : this.instanceFields).push(field);
  }

  finish(): void {
    const { cls } = this;
    const inherited = cls.superclass?.layout;
    const addsNothing = inherited?.words.length === this.words.length && inherited.realCount === this.realCount;
    if (cls.loader.isBoot && cls.descriptor === "Ljava/lang/String;") cls.layout = new StringLayout(cls, this.words);
    else cls.layout = addsNothing ? inherited : new Layout(this.words, this.realCount);
    cls.instanceFields = this.instanceFields;
    cls.staticFields = this.staticFields;
  }
}

function checkSupertypes(cls: JavaClass): void {
  const fail = (error: string, problem: string): never => {
    throw new NewException(`java.lang.${error}`, `class ${cls.name} ${problem}`);
  };
  const { superclass } = cls;
  if (superclass === undefined) return fail("ClassFormatError", "has no superclass");
  if (superclass.isInterface) fail("IncompatibleClassChangeError", `has interface ${superclass.name} as super class`);
  if ((superclass.accessFlags & Access.Final) !== 0) {
    fail("IncompatibleClassChangeError", `cannot inherit from final class ${superclass.name}`);
  }
  if (cls.isInterface && superclass.depth > 0)
    fail("ClassFormatError", `is an interface but extends ${superclass.name}`);
  for (const each of cls.interfaces) {
    if (!each.isInterface) {
      fail("IncompatibleClassChangeError", `can not implement ${each.name}, because it is not an interface`);
    }
  }
  for (const each of [superclass, ...cls.interfaces]) {
    if (!canAccessClass(cls, each)) fail("IllegalAccessError", `cannot access its supertype ${each.name}`);
  }
}

/** Compiled code calls a final method directly, so no class may override one. */
function checkFinalMethods(cls: JavaClass, dex: DexFile, virtualMethods: readonly { index: number }[]): void {
  for (let ancestor = cls.superclass; ancestor !== undefined; ancestor = ancestor.superclass) {
    for (const final of ancestor.finalMethods) {
      const overridable = (final.accessFlags & (Access.Public | Access.Protected)) !== 0 || cls.isInPackageOf(ancestor);
      if (!overridable || cls.declaredMethod(final.name, final.descriptor) === undefined) continue;
      const isOverride = ({ index }: { index: number }): boolean =>
        dex.methodName(index) === final.name && dex.methodDescriptor(index) === final.descriptor;
      if (virtualMethods.some(isOverride)) {
        const message = `class ${cls.name} overrides final method ${final.toString()}`;
        throw new NewException("java.lang.IncompatibleClassChangeError", message);
      }
    }
  }
}

export function linkClass(loader: Loader, origin: ClassOrigin): JavaClass {
  const { dex, def } = origin;
  if (def.type[0] !== "L" || (!loader.isBoot && def.type.startsWith("Ljava/"))) {
    throw new NewException("java.lang.NoClassDefFoundError", `prohibited class name ${binaryName(def.type)}`);
  }
  const superclass = def.superclass === undefined ? undefined : loader.load(def.superclass, def);
  const interfaces = def.interfaces.map((type) => loader.load(type, def));
  const cls = new JavaClass(def.type, def.accessFlags, loader, superclass, interfaces, origin);
  const data = readClassData(dex, def.classDataOffset);
  const placer = new FieldPlacer(cls);
  const place = ({ accessFlags, index }: EncodedField): void =>
    placer.place(accessFlags, shortyLetter(dex.fieldTypeInitial(index)), dex, index);
  data.staticFields.forEach(place);
  data.instanceFields.forEach(place);
  placer.finish();
  cls.setEncodedMethods(data.directMethods, data.virtualMethods);
  if (loader.isBoot) {
    cls.natives = loader.vm.library.nativesOf(cls);
  } else {
    checkSupertypes(cls);
    checkFinalMethods(cls, dex, data.virtualMethods);
  }
  return cls;
}

export function linkSyntheticClass(loader: Loader, description: ClassDescription): JavaClass {
  const { descriptor, accessFlags, superclass, interfaces } = description;
  const cls = new JavaClass(descriptor, accessFlags, loader, superclass, interfaces, undefined);
  const placer = new FieldPlacer(cls);
  for (const field of description.fields) placer.place(field.accessFlags, shortyLetter(field.type), field, -1);
  placer.finish();
  for (const each of description.methods) cls.addMethod(syntheticMethod(cls, each));
  return cls;
}

/** A method written in TypeScript. It belongs to `owner` for stack traces, but is not among its members. */
export function syntheticMethod(owner: JavaClass, description: MethodDescription): Method {
  const method = new Method(owner, description.name, description.descriptor, description.accessFlags);
  if (description.native !== undefined) method.native = new Native(description.native);
  return method;
}
