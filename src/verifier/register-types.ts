// What a register holds, as one small integer, so that a frame is an Int32Array.
//
// A primitive is the set of uses that it is fit for, and two merge by intersection: the constant 0 is fit for nearly all.
// A reference is the set of classes that it may have come from, and two merge by union. No common superclass is ever
// computed, which would need the classes themselves; a use must suit each class of the set instead.
import { isFieldType, sourceName } from "../java/descriptors.js";
import { hex } from "../java/input-error.js";
import { reject } from "./fault.js";

export type RegisterType = number;

const AS_BOOLEAN = 1 << 0;
const AS_BYTE = 1 << 1;
const AS_SHORT = 1 << 2;
const AS_CHAR = 1 << 3;

/** Paths disagree, so that the register is fit for nothing. */
export const CONFLICT = 0;
export const INT = 1 << 4;
export const FLOAT = 1 << 5;
export const NULL = 1 << 6;
/** The first register of a pair; `highHalf` gives the second. */
export const LONG = 1 << 7;
export const DOUBLE = 1 << 8;
export const UNDEFINED = 1 << 11;
const FIRST_REFERENCE = 1 << 12;

export const SHORT = INT | AS_SHORT;
export const CHAR = INT | AS_CHAR;
export const BYTE = SHORT | AS_BYTE;
export const BOOLEAN = BYTE | CHAR | AS_BOOLEAN;
export const WIDE_CONSTANT = LONG | DOUBLE;
const ZERO = BOOLEAN | FLOAT | NULL;

export const highHalf = (low: RegisterType): RegisterType => low << 2;

/** Whether it is an object, initialised or not. Null is a primitive here. */
export const isObject = (type: RegisterType): boolean => type >= FIRST_REFERENCE;

/** Whether it is a primitive with any of these uses. */
export const fits = (type: RegisterType, uses: number): boolean => type < FIRST_REFERENCE && (type & uses) !== 0;

export function constantType(value: number): RegisterType {
  if (value === 0) return ZERO;
  let type = INT | FLOAT;
  if (value === 1) type |= AS_BOOLEAN;
  if (value === (value << 24) >> 24) type |= AS_BYTE;
  if (value === (value << 16) >> 16) type |= AS_SHORT;
  if (value === (value & 0xffff)) type |= AS_CHAR;
  return type;
}

const PRIMITIVES: ReadonlyMap<string, RegisterType> = new Map([
  ["Z", BOOLEAN],
  ["B", BYTE],
  ["S", SHORT],
  ["C", CHAR],
  ["I", INT],
  ["F", FLOAT],
  ["J", LONG],
  ["D", DOUBLE],
]);

/** The first row whose uses a primitive all has describes it. */
const DESCRIPTIONS: readonly (readonly [uses: number, description: string])[] = [
  [ZERO, "the constant 0"],
  [INT | FLOAT, "a 32-bit constant"],
  [WIDE_CONSTANT, "a 64-bit constant"],
  [highHalf(WIDE_CONSTANT), "the high half of a 64-bit constant"],
  [highHalf(LONG), "the high half of a long"],
  [highHalf(DOUBLE), "the high half of a double"],
  ...[...PRIMITIVES].map(([descriptor, type]) => [type, sourceName(descriptor)] as const),
  [NULL, "null"],
  [UNDEFINED, "no value"],
];

/** Stands for the address of the new-instance, in the type of a constructor's `this`. */
export const THIS_SITE = -1;

export interface Reference {
  /** Descriptors. Undefined for a union until it is asked for, since most are merged again first. */
  classes: readonly string[] | undefined;
  /** Where the object was made, while its constructor has not yet run. */
  readonly site: number | undefined;
  /** A bit for each class. Undefined for a single class until it is merged. */
  members: bigint | undefined;
}

/** The reference types of one method. */
export class RegisterTypes {
  private readonly references: Reference[] = [];
  private readonly byDescriptor = new Map<string, RegisterType>();
  private readonly bySite = new Map<number, RegisterType>();
  /** By bit, the classes that have been merged with others. */
  private readonly merged: string[] = [];

  /** `spend` is told of work that grows with the size of unions. */
  constructor(private readonly spend: (steps: number) => void) {}

  private add(reference: Reference): RegisterType {
    return FIRST_REFERENCE + this.references.push(reference) - 1;
  }

  of(descriptor: string): RegisterType {
    let type = descriptor.length === 1 ? PRIMITIVES.get(descriptor) : this.byDescriptor.get(descriptor);
    if (type === undefined) {
      if (!isFieldType(descriptor)) reject(`no value can have the type ${JSON.stringify(descriptor)}`);
      type = this.add({ classes: [descriptor], site: undefined, members: undefined });
      this.byDescriptor.set(descriptor, type);
    }
    return type;
  }

  uninitialized(descriptor: string, site: number): RegisterType {
    let type = this.bySite.get(site);
    if (type === undefined)
      this.bySite.set(site, (type = this.add({ classes: [descriptor], site, members: undefined })));
    return type;
  }

  /** Undefined for all but an uninitialised object. */
  siteOf(type: RegisterType): number | undefined {
    return isObject(type) ? this.references[type - FIRST_REFERENCE].site : undefined;
  }

  /** The classes that an object may have. */
  classesOf(type: RegisterType): readonly string[] {
    const reference = this.references[type - FIRST_REFERENCE];
    if (reference.classes === undefined) {
      const bits = this.membersOf(reference).toString(2);
      this.spend(16 * bits.length);
      reference.classes = this.merged.filter((_, bit) => bits[bits.length - 1 - bit] === "1");
    }
    this.spend(reference.classes.length);
    return reference.classes;
  }

  private membersOf(reference: Reference): bigint {
    return (reference.members ??= 1n << BigInt(this.merged.push(...(reference.classes ?? [])) - 1));
  }

  /** Returns `a` itself if `b` adds nothing to it. */
  merge(a: RegisterType, b: RegisterType): RegisterType {
    if (a === b) return a;
    if (!isObject(a) && !isObject(b)) return a & b;
    if (this.siteOf(a) !== undefined || this.siteOf(b) !== undefined) return CONFLICT;
    if (!isObject(a)) return fits(a, NULL) ? b : CONFLICT;
    if (!isObject(b)) return fits(b, NULL) ? a : CONFLICT;
    const first = this.membersOf(this.references[a - FIRST_REFERENCE]);
    const second = this.membersOf(this.references[b - FIRST_REFERENCE]);
    const members = first | second;
    this.spend(16 + (this.merged.length >> 5));
    if (members === first || members === second) return members === first ? a : b;
    // A new union is charged for the memory that it keeps.
    this.spend(128 + (this.merged.length >> 3));
    return this.add({ classes: undefined, site: undefined, members });
  }

  describe(type: RegisterType): string {
    if (!isObject(type)) {
      return (
        DESCRIPTIONS.find(([uses]) => (type & uses) === uses)?.[1] ?? "a value whose type depends on the path taken"
      );
    }
    const names = this.classesOf(type).slice(0, 8).map(sourceName).join(" or ");
    const site = this.siteOf(type);
    if (site === undefined) return names;
    return site === THIS_SITE ? `uninitialized this (${names})` : `uninitialized ${names} from offset ${hex(site)}`;
  }
}
