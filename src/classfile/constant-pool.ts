// The constant pool (JVMS 4.4). Opening it only finds where each entry starts; an entry is decoded and checked when
// first asked for, and then kept, so that one member is one object throughout a class. Classes come out as descriptors.
import { isFieldType, parsePrototype } from "../java/descriptors.js";
import { InputError } from "../java/input-error.js";
import { decodeMutf8 } from "../java/mutf8.js";
import { s4At, u2At, type BigEndianReader } from "./big-endian-reader.js";
import { ReferenceKind } from "../java/reference-kind.js";

export const enum Tag {
  Utf8 = 1,
  Integer = 3,
  Float,
  Long,
  Double,
  Class,
  String,
  Fieldref,
  Methodref,
  InterfaceMethodref,
  NameAndType,
  MethodHandle = 15,
  MethodType,
  Dynamic,
  InvokeDynamic,
  Module,
  Package,
}

/** Each tag's name and the size of what follows it; for Utf8, of the length alone. */
const TAGS: readonly (readonly [name: string, size: number] | undefined)[] = [
  undefined,
  ["Utf8", 2],
  undefined,
  ["Integer", 4],
  ["Float", 4],
  ["Long", 8],
  ["Double", 8],
  ["Class", 2],
  ["String", 2],
  ["Fieldref", 4],
  ["Methodref", 4],
  ["InterfaceMethodref", 4],
  ["NameAndType", 4],
  undefined,
  undefined,
  ["MethodHandle", 3],
  ["MethodType", 2],
  ["Dynamic", 4],
  ["InvokeDynamic", 4],
  ["Module", 2],
  ["Package", 2],
];

export function tagName(tag: Tag): string {
  return TAGS[tag]?.[0] ?? "unusable";
}

export { ReferenceKind };

export interface MemberRef {
  readonly owner: string;
  readonly name: string;
  readonly descriptor: string;
  readonly onInterface: boolean;
}

export interface Handle {
  readonly kind: ReferenceKind;
  readonly member: MemberRef;
}

/** A call site or a computed constant. `bootstrap` indexes the BootstrapMethods attribute. */
export interface Dynamic {
  readonly bootstrap: number;
  readonly name: string;
  readonly descriptor: string;
}

export type Literal =
  | { readonly kind: "int"; readonly value: number }
  | { readonly kind: "long"; readonly value: bigint }
  | { readonly kind: "float"; readonly bits: number }
  | { readonly kind: "double"; readonly bits: bigint }
  | { readonly kind: "string" | "type" | "proto"; readonly value: string };

export type Constant =
  Literal | { readonly kind: "handle"; readonly value: Handle } | { readonly kind: "dynamic"; readonly value: Dynamic };

export function checkFieldType(descriptor: string): string {
  if (!isFieldType(descriptor)) throw new InputError(`bad type descriptor ${JSON.stringify(descriptor)}`);
  return descriptor;
}

export function checkMethodDescriptor(descriptor: string): string {
  parsePrototype(descriptor);
  return descriptor;
}

export class ConstantPool {
  private readonly bytes: Uint8Array;
  /** Where each entry's tag is; 0 for the indices that name nothing. */
  readonly offsets: number[] = [0];
  readonly end: number;
  private readonly decoded: (string | MemberRef | undefined)[];

  constructor(reader: BigEndianReader) {
    this.bytes = reader.bytes;
    const count = reader.u2();
    while (this.offsets.length < count) {
      this.offsets.push(reader.offset);
      const tag: Tag = reader.u1();
      const layout = TAGS[tag];
      if (layout === undefined) throw new InputError(`constant ${this.offsets.length - 1} has the unknown tag ${tag}`);
      reader.skip(tag === Tag.Utf8 ? reader.u2() : layout[1]);
      if (tag === Tag.Long || tag === Tag.Double) this.offsets.push(0);
    }
    this.end = reader.offset;
    this.decoded = new Array<undefined>(this.offsets.length);
  }

  tag(index: number): Tag {
    const offset = this.offsets[index];
    if (!offset) throw new InputError(`there is no constant ${index}`);
    return this.bytes[offset];
  }

  /** Where the contents of an entry start, which must have the given tag. */
  private contents(index: number, tag: Tag): number {
    const found = this.tag(index);
    if (found !== tag)
      throw new InputError(`expected constant ${index} to be ${tagName(tag)}, found ${tagName(found)}`);
    return this.offsets[index] + 1;
  }

  private utf8At(offset: number): string {
    return this.utf8(u2At(this.bytes, offset));
  }

  utf8(index: number): string {
    const at = this.contents(index, Tag.Utf8);
    return (this.decoded[index] ??= decodeMutf8(this.bytes, at + 2, at + 2 + u2At(this.bytes, at))) as string;
  }

  optionalUtf8(index: number): string | undefined {
    return index === 0 ? undefined : this.utf8(index);
  }

  type(index: number): string {
    const at = this.contents(index, Tag.Class);
    const known = this.decoded[index];
    if (known !== undefined) return known as string;
    const name = this.utf8At(at);
    return (this.decoded[index] = checkFieldType(name[0] === "[" ? name : `L${name};`));
  }

  optionalType(index: number): string | undefined {
    return index === 0 ? undefined : this.type(index);
  }

  nameAndType(index: number): { name: string; descriptor: string } {
    const at = this.contents(index, Tag.NameAndType);
    return { name: this.utf8At(at), descriptor: this.utf8At(at + 2) };
  }

  field(index: number): MemberRef {
    return this.member(index, Tag.Fieldref);
  }

  method(index: number): MemberRef {
    return this.member(index, this.tag(index) === Tag.InterfaceMethodref ? Tag.InterfaceMethodref : Tag.Methodref);
  }

  private member(index: number, tag: Tag): MemberRef {
    const at = this.contents(index, tag);
    const known = this.decoded[index];
    if (known !== undefined) return known as MemberRef;
    const owner = this.type(u2At(this.bytes, at));
    const { name, descriptor } = this.nameAndType(u2At(this.bytes, at + 2));
    (tag === Tag.Fieldref ? checkFieldType : checkMethodDescriptor)(descriptor);
    return (this.decoded[index] = { owner, name, descriptor, onInterface: tag === Tag.InterfaceMethodref });
  }

  handle(index: number): Handle {
    const at = this.contents(index, Tag.MethodHandle);
    const kind: ReferenceKind = this.bytes[at];
    if (kind < ReferenceKind.GetField || kind > ReferenceKind.InvokeInterface) {
      throw new InputError(`constant ${index} is a method handle of the unknown kind ${kind}`);
    }
    const target = u2At(this.bytes, at + 1);
    return { kind, member: kind <= ReferenceKind.PutStatic ? this.field(target) : this.method(target) };
  }

  dynamic(index: number, tag: Tag.Dynamic | Tag.InvokeDynamic): Dynamic {
    const at = this.contents(index, tag);
    const { name, descriptor } = this.nameAndType(u2At(this.bytes, at + 2));
    (tag === Tag.Dynamic ? checkFieldType : checkMethodDescriptor)(descriptor);
    return { bootstrap: u2At(this.bytes, at), name, descriptor };
  }

  /** An entry that `ldc` can load, or a bootstrap method can take. */
  constant(index: number): Constant {
    const tag = this.tag(index);
    const at = this.offsets[index] + 1;
    switch (tag) {
      case Tag.Integer:
        return { kind: "int", value: s4At(this.bytes, at) };
      case Tag.Float:
        return { kind: "float", bits: s4At(this.bytes, at) };
      case Tag.Long:
        return { kind: "long", value: this.s8At(at) };
      case Tag.Double:
        return { kind: "double", bits: this.s8At(at) };
      case Tag.String:
        return { kind: "string", value: this.utf8At(at) };
      case Tag.Class:
        return { kind: "type", value: this.type(index) };
      case Tag.MethodType:
        return { kind: "proto", value: checkMethodDescriptor(this.utf8At(at)) };
      case Tag.MethodHandle:
        return { kind: "handle", value: this.handle(index) };
      case Tag.Dynamic:
        return { kind: "dynamic", value: this.dynamic(index, tag) };
      default:
        throw new InputError(`expected constant ${index} to be loadable, found ${tagName(tag)}`);
    }
  }

  private s8At(at: number): bigint {
    return (BigInt(s4At(this.bytes, at)) << 32n) | BigInt(s4At(this.bytes, at + 4) >>> 0);
  }
}
