// Local, global and weak references. Native code holds a number, never an address: the kind in the low two bits, then a
// slot of a table, then a count of the slot's uses, by which a stale reference is told from the slot's new one.
import type { JavaObject, Ref } from "../../vm/index.js";
import { addressText } from "../process/crash.js";

/** The values of `jobjectRefType`. */
export const enum ReferenceKind {
  Invalid,
  Local,
  Global,
  Weak,
}

export const KIND_NAMES = ["invalid", "local", "global", "weak global"] as const;
export const kindOf = (reference: number): ReferenceKind => reference & 3;

export const MAX_REFERENCES = 1 << 20;
const SLOT_MASK = MAX_REFERENCES - 1;
const SERIAL_STEP = MAX_REFERENCES << 2;

/** A use of JNI after which the function cannot go on. */
export class JniMisuse {
  constructor(readonly message: string) {}
}

export class ReferenceTable {
  /** The first slot of the innermost local frame. */
  base: number = 0;
  /** Slots from here on are free. */
  private top: number = 0;
  /** Undefined in a free slot, and null once a weak reference's object has gone. */
  private readonly objects: (Ref | undefined)[] = [];
  private readonly references: number[] = [];
  /** Free slots below `top`, those of inner frames last. */
  private readonly holes: number[] = [];

  /** Tables with different `salt` give different numbers, so that one thread's reference is stale in another. */
  constructor(
    private readonly kind: ReferenceKind,
    private readonly salt: number = 0,
  ) {}

  get size(): number {
    return this.top - this.holes.length;
  }

  add(object: Ref): number {
    if (object === null) return 0;
    const { holes, references } = this;
    const slot = holes.length > 0 && holes[holes.length - 1] >= this.base ? (holes.pop() as number) : this.top++;
    if (slot === references.length) {
      if (slot === MAX_REFERENCES)
        throw new JniMisuse(`${KIND_NAMES[this.kind]} reference table overflow (max=${--this.top})`);
      references.push((Math.imul(this.salt, 61 * SERIAL_STEP) | (slot << 2) | this.kind) & 0x7fffffff);
    }
    this.objects[slot] = object;
    return (references[slot] = (references[slot] + SERIAL_STEP) & 0x7fffffff);
  }

  /** Undefined if the reference is not one of this table's live ones. */
  find(reference: number): Ref | undefined {
    const slot = (reference >> 2) & SLOT_MASK;
    return slot < this.top && this.references[slot] === reference ? this.objects[slot] : undefined;
  }

  /** Returns false if the reference is not live. */
  remove(reference: number): boolean {
    if (this.find(reference) === undefined) return false;
    const slot = (reference >> 2) & SLOT_MASK;
    this.objects[slot] = undefined;
    if (slot >= this.base) this.holes.push(slot);
    return true;
  }

  /** Starts a frame, and returns what `popTo` needs to end it. */
  push(): number {
    const outer = this.base;
    this.base = this.top;
    return outer;
  }

  /** Frees every slot from `start` on, and goes back to the frame that begins at `outer`. */
  popTo(start: number, outer: number): void {
    const { objects, holes } = this;
    for (let slot = start; slot < this.top; slot++) objects[slot] = undefined;
    while (holes.length > 0 && holes[holes.length - 1] >= start) holes.pop();
    this.top = start;
    this.base = outer;
  }

  forEach(visit: (object: JavaObject) => void): void {
    for (const object of this.objects) if (object) visit(object);
  }

  clearUnless(isLive: (object: JavaObject) => boolean): void {
    this.objects.forEach((object, slot) => {
      if (object && !isLive(object)) this.objects[slot] = null;
    });
  }
}

export function describeBadReference(reference: number): string {
  const kind = kindOf(reference);
  const isReference = kind !== ReferenceKind.Invalid && reference < 2 ** 31;
  if (!isReference) return `${addressText(reference)} is not a valid JNI reference`;
  return `use of stale, deleted or invalid ${KIND_NAMES[kind]} reference ${addressText(reference)}`;
}

/** `jmethodID` or `jfieldID`. They look like aligned pointers, and those of the two kinds never coincide. */
export class MemberIds<Member> {
  private readonly members: Member[] = [];
  private readonly ids = new Map<Member, number>();

  constructor(
    private readonly typeName: string,
    private readonly first: number,
  ) {}

  idOf(member: Member): number {
    let id = this.ids.get(member);
    if (id === undefined) this.ids.set(member, (id = this.first + 16 * (this.members.push(member) - 1)));
    return id;
  }

  get(id: number): Member {
    const member: Member | undefined = this.members[(id - this.first) / 16];
    if (member === undefined)
      throw new JniMisuse(id === 0 ? `${this.typeName} is NULL` : `${addressText(id)} is not a valid ${this.typeName}`);
    return member;
  }
}
