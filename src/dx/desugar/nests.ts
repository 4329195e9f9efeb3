// Nestmates use each other's private members (JVMS 5.4.4), which Dalvik does not allow. Each such use goes through an
// accessor in the member's class, so that the member keeps its flags and a private method stays beyond overriding.
import { readNestHost, readTypes } from "../../classfile/attributes.js";
import { Action, BytecodeCursor } from "../../classfile/bytecodes.js";
import type { ClassFile } from "../../classfile/class-file.js";
import { readCode } from "../../classfile/code.js";
import { ReferenceKind, Tag, type Handle, type MemberRef } from "../../classfile/constant-pool.js";
import { Access } from "../../java/access-flags.js";
import { ACCESSOR_PREFIX, CONSTRUCTOR_MARK } from "../../java/desugared-members.js";
import { parsePrototype, sourceName } from "../../java/descriptors.js";
import { withContext } from "../../java/input-error.js";
import type { ClassPath } from "../class-path.js";
import { withReceiver } from "./synthesis.js";

/** The method that makes `use` of a private member on another class's behalf. */
export function accessorFor({ kind, member }: Handle): MemberRef {
  const { owner, name, descriptor } = member;
  const accessor = (verb: string, type: string): MemberRef => ({
    ...member,
    name: ACCESSOR_PREFIX + verb + name,
    descriptor: type,
  });
  switch (kind) {
    case ReferenceKind.GetField:
      return accessor("fget", `(${owner})${descriptor}`);
    case ReferenceKind.PutField:
      return accessor("fput", `(${owner}${descriptor})V`);
    case ReferenceKind.GetStatic:
      return accessor("sfget", `()${descriptor}`);
    case ReferenceKind.PutStatic:
      return accessor("sfput", `(${descriptor})V`);
    case ReferenceKind.InvokeStatic:
      return accessor("sm", descriptor);
    default:
      if (name !== "<init>") return accessor("m", withReceiver(descriptor, owner));
      return { ...member, descriptor: `(${parsePrototype(descriptor).parameters.join("")}${CONSTRUCTOR_MARK})V` };
  }
}

export function declaresPrivate(file: ClassFile | undefined, { name, descriptor }: MemberRef): boolean {
  return ((file?.member(name, descriptor)?.accessFlags ?? 0) & Access.Private) !== 0;
}

/** A nest is scanned once for all its classes. */
const scanned = new WeakMap<ClassFile, Nest>();

export class Nest {
  private readonly files = new Map<string, ClassFile>();
  private readonly uses = new Map<string, Handle[]>();
  /** The members that could not be found. */
  readonly missing: string[] = [];

  /** Undefined for a class that is alone in its nest. */
  static of(file: ClassFile, classPath: ClassPath | undefined): Nest | undefined {
    const hostType = readNestHost(file);
    if (hostType === undefined && file.attribute(file, "NestMembers") === undefined) return undefined;
    const host = classPath?.find(hostType ?? file.type) ?? (hostType === undefined ? file : undefined);
    if (host === undefined) return new Nest([hostType as string], undefined);
    let nest = scanned.get(host);
    if (nest === undefined) {
      scanned.set(
        host,
        (nest = new Nest([host.type, ...(readTypes(host, host, "NestMembers") ?? [])], classPath, host)),
      );
    }
    return nest;
  }

  private constructor(types: readonly string[], classPath: ClassPath | undefined, host?: ClassFile) {
    for (const type of types) {
      const file = type === host?.type ? host : classPath?.find(type);
      if (file === undefined) this.missing.push(type);
      else this.files.set(type, file);
    }
    for (const file of this.files.values()) withContext(sourceName(file.type), () => this.scan(file));
  }

  isPrivate(member: MemberRef): boolean {
    return declaresPrivate(this.files.get(member.owner), member);
  }

  /** What the other classes of the nest do with the private members of `type`. */
  usesOf(type: string): readonly Handle[] {
    return this.uses.get(type) ?? [];
  }

  private note(user: ClassFile, kind: ReferenceKind, member: MemberRef): void {
    if (member.owner === user.type || !this.isPrivate(member)) return;
    if (!this.uses.has(member.owner)) this.uses.set(member.owner, []);
    this.uses.get(member.owner)?.push({ kind, member });
  }

  private scan(file: ClassFile): void {
    const { pool } = file;
    pool.offsets.forEach((offset, index) => {
      if (offset === 0 || pool.tag(index) !== Tag.MethodHandle) return;
      const { kind, member } = pool.handle(index);
      this.note(file, kind, member);
    });
    for (const method of file.methods) {
      const code = readCode(file, method);
      if (code === undefined) continue;
      const cursor = new BytecodeCursor(code.bytecode);
      while (cursor.next < code.bytecode.length) {
        const { action, implied } = cursor.decode(cursor.next);
        if (action === Action.Field) this.note(file, implied, pool.field(cursor.operand));
        else if (action === Action.Invoke) this.note(file, implied, pool.method(cursor.operand));
      }
    }
  }
}
