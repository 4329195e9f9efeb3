// The attributes of classes and members (JVMS 4.7), other than code and annotations.
import { InputError } from "../java/input-error.js";
import type { Attributed, ClassFile, Member } from "./class-file.js";
import { checkFieldType, checkMethodDescriptor, type Constant, type Handle } from "./constant-pool.js";

/** An attribute that is one string, such as SourceFile or Signature. */
export function readText(file: ClassFile, owner: Attributed, name: string): string | undefined {
  const reader = file.attribute(owner, name);
  return reader && file.pool.utf8(reader.u2());
}

/** An attribute that is a list of classes, such as Exceptions or NestMembers. */
export function readTypes(file: ClassFile, owner: Attributed, name: string): string[] | undefined {
  const reader = file.attribute(owner, name);
  return reader?.list(() => file.pool.type(reader.u2()));
}

export function readNestHost(file: ClassFile): string | undefined {
  const reader = file.attribute(file, "NestHost");
  return reader && file.pool.type(reader.u2());
}

export function readConstantValue(file: ClassFile, field: Member): Constant | undefined {
  const reader = file.attribute(field, "ConstantValue");
  return reader && file.pool.constant(reader.u2());
}

export interface InnerClass {
  readonly type: string;
  readonly outer: string | undefined;
  readonly name: string | undefined;
  readonly accessFlags: number;
}

export function readInnerClasses(file: ClassFile): InnerClass[] {
  const { pool } = file;
  const reader = file.attribute(file, "InnerClasses");
  if (reader === undefined) return [];
  return reader.list(() => ({
    type: pool.type(reader.u2()),
    outer: pool.optionalType(reader.u2()),
    name: pool.optionalUtf8(reader.u2()),
    accessFlags: reader.u2(),
  }));
}

export interface Enclosure {
  readonly owner: string;
  /** Undefined for a class declared in an initialiser. */
  readonly method: { readonly name: string; readonly descriptor: string } | undefined;
}

export function readEnclosingMethod(file: ClassFile): Enclosure | undefined {
  const reader = file.attribute(file, "EnclosingMethod");
  if (reader === undefined) return undefined;
  const owner = file.pool.type(reader.u2());
  const index = reader.u2();
  const method = index === 0 ? undefined : file.pool.nameAndType(index);
  if (method !== undefined) checkMethodDescriptor(method.descriptor);
  return { owner, method };
}

export interface Parameter {
  readonly name: string | undefined;
  readonly accessFlags: number;
}

export function readMethodParameters(file: ClassFile, method: Member): Parameter[] | undefined {
  const reader = file.attribute(method, "MethodParameters");
  return reader?.list(() => ({ name: file.pool.optionalUtf8(reader.u2()), accessFlags: reader.u2() }), reader.u1());
}

export interface RecordComponent extends Attributed {
  readonly name: string;
  readonly descriptor: string;
}

export function readRecordComponents(file: ClassFile): RecordComponent[] | undefined {
  const reader = file.attribute(file, "Record");
  return reader?.list(() => ({
    name: file.pool.utf8(reader.u2()),
    descriptor: checkFieldType(file.pool.utf8(reader.u2())),
    attributes: file.readAttributes(reader),
  }));
}

export interface Bootstrap {
  readonly method: Handle;
  readonly arguments: readonly Constant[];
}

export class BootstrapMethods {
  readonly all: readonly Bootstrap[];

  constructor(file: ClassFile) {
    const reader = file.attribute(file, "BootstrapMethods");
    this.all =
      reader?.list(() => ({
        method: file.pool.handle(reader.u2()),
        arguments: reader.list(() => file.pool.constant(reader.u2())),
      })) ?? [];
  }

  at(index: number): Bootstrap {
    if (index >= this.all.length) throw new InputError(`there is no bootstrap method ${index}`);
    return this.all[index];
  }
}
