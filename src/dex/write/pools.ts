// The id tables of a DEX file in the making. Each name is interned to an object that receives its index when the tables
// are sorted, so that the many references from code are looked up only once.
import { parsePrototype, shortyOf } from "../../java/descriptors.js";
import { MethodHandleKind, type CallSiteRef, type FieldRef, type MethodHandleRef, type MethodRef } from "../model.js";

export interface Id {
  index: number;
}

export interface StringId extends Id {
  readonly text: string;
  /** The type that has this descriptor, once there is one. */
  type: TypeId | undefined;
}

export interface TypeId extends Id {
  readonly descriptor: StringId;
  /** Its fields and methods by name; `overload` chains those that share one. */
  members: Map<StringId, MemberId> | undefined;
}

export interface ProtoId extends Id {
  readonly shorty: StringId;
  readonly returnType: TypeId;
  readonly parameters: readonly TypeId[];
}

export interface MemberId extends Id {
  readonly owner: TypeId;
  readonly name: StringId;
  /** A field's type or a method's prototype. */
  readonly signature: TypeId | ProtoId;
  readonly overload: MemberId | undefined;
}

export interface MethodHandleId extends Id {
  readonly kind: MethodHandleKind;
  readonly member: MemberId;
}

export interface CallSiteId extends Id {
  readonly site: CallSiteRef;
}

export interface Overflow {
  /** What there are too many of, such as `methods`. */
  readonly noun: string;
  readonly count: number;
  readonly limit: number;
  /** If they are fields or methods, the class of each. */
  readonly owners: readonly string[];
}

/** ART keeps 0xffff for "no type" and "no prototype". */
const LIMITS = [
  ["methods", "methods", 0x10000],
  ["fields", "fields", 0x10000],
  ["types", "types", 0xffff],
  ["protos", "prototypes", 0xffff],
  ["callSites", "call sites", 0x10000],
  ["methodHandles", "method handles", 0x10000],
] as const;

export const byIndex = (a: Id, b: Id): number => a.index - b.index;

function compareProtos(a: ProtoId, b: ProtoId): number {
  let order = byIndex(a.returnType, b.returnType);
  const shared = Math.min(a.parameters.length, b.parameters.length);
  for (let i = 0; order === 0 && i < shared; i++) order = byIndex(a.parameters[i], b.parameters[i]);
  return order || a.parameters.length - b.parameters.length;
}

function compareMembers(a: MemberId, b: MemberId): number {
  return byIndex(a.owner, b.owner) || byIndex(a.name, b.name) || byIndex(a.signature, b.signature);
}

function sortIds<T extends Id>(ids: T[], compare: (a: T, b: T) => number): void {
  ids.sort(compare).forEach((id, index) => (id.index = index));
}

function added<T>(table: T[], id: T): T {
  table.push(id);
  return id;
}

export class Pools {
  readonly strings: StringId[] = [];
  readonly types: TypeId[] = [];
  readonly protos: ProtoId[] = [];
  readonly fields: MemberId[] = [];
  readonly methods: MemberId[] = [];
  readonly methodHandles: MethodHandleId[] = [];
  readonly callSites: CallSiteId[] = [];
  private readonly stringIds = new Map<string, StringId>();
  private readonly protoIds = new Map<string, ProtoId>();
  private readonly methodHandleIds = new Map<MemberId, MethodHandleId[]>();
  private readonly callSiteIds = new Map<CallSiteRef, CallSiteId>();

  string(text: string): StringId {
    let id = this.stringIds.get(text);
    if (id === undefined) this.stringIds.set(text, (id = added(this.strings, { index: -1, text, type: undefined })));
    return id;
  }

  type(type: string): TypeId {
    const descriptor = this.string(type);
    return (descriptor.type ??= added(this.types, { index: -1, descriptor, members: undefined }));
  }

  proto(descriptor: string): ProtoId {
    let id = this.protoIds.get(descriptor);
    if (id === undefined) {
      const prototype = parsePrototype(descriptor);
      id = added(this.protos, {
        index: -1,
        shorty: this.string(shortyOf(prototype)),
        returnType: this.type(prototype.returnType),
        parameters: prototype.parameters.map((parameter) => this.type(parameter)),
      });
      this.protoIds.set(descriptor, id);
    }
    return id;
  }

  private member(table: MemberId[], owner: TypeId, name: StringId, signature: TypeId | ProtoId): MemberId {
    const members = (owner.members ??= new Map<StringId, MemberId>());
    const overload = members.get(name);
    for (let id = overload; id !== undefined; id = id.overload) if (id.signature === signature) return id;
    const id = added(table, { index: -1, owner, name, signature, overload });
    members.set(name, id);
    return id;
  }

  field({ owner, name, type }: FieldRef): MemberId {
    return this.member(this.fields, this.type(owner), this.string(name), this.type(type));
  }

  method({ owner, name, descriptor }: MethodRef): MemberId {
    return this.member(this.methods, this.type(owner), this.string(name), this.proto(descriptor));
  }

  methodHandle({ kind, member: ref }: MethodHandleRef): MethodHandleId {
    const member = kind <= MethodHandleKind.InstanceGet ? this.field(ref as FieldRef) : this.method(ref as MethodRef);
    const byKind = this.methodHandleIds.get(member) ?? [];
    this.methodHandleIds.set(member, byKind);
    return (byKind[kind] ??= added(this.methodHandles, { index: this.methodHandles.length, kind, member }));
  }

  callSite(site: CallSiteRef): CallSiteId {
    let id = this.callSiteIds.get(site);
    if (id === undefined)
      this.callSiteIds.set(site, (id = added(this.callSites, { index: this.callSites.length, site })));
    return id;
  }

  /** Says which table has outgrown its 16-bit indices, if one has. */
  overflow(): Overflow | undefined {
    for (const [table, noun, limit] of LIMITS) {
      const count = this[table].length;
      if (count <= limit) continue;
      const members = table === "methods" || table === "fields" ? this[table] : [];
      return { noun, count, limit, owners: members.map(({ owner }) => owner.descriptor.text) };
    }
    return undefined;
  }

  /** Returns a function that drops what was interned since this call. Nothing new may be interned after that. */
  mark(): () => void {
    const { strings, types, protos, fields, methods, methodHandles, callSites } = this;
    const tables = [strings, types, protos, fields, methods, methodHandles, callSites];
    const lengths = tables.map((table) => table.length);
    return () => tables.forEach((table, i) => (table.length = lengths[i]));
  }

  /** Puts the tables in the order that the format demands, and so fixes every index. */
  sort(): void {
    sortIds(this.strings, (a, b) => (a.text < b.text ? -1 : 1));
    sortIds(this.types, (a, b) => byIndex(a.descriptor, b.descriptor));
    sortIds(this.protos, compareProtos);
    sortIds(this.fields, compareMembers);
    sortIds(this.methods, compareMembers);
  }
}
