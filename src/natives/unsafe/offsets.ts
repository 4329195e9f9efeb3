// What Unsafe's offsets mean. An array's are byte positions, as on HotSpot. A field's is its number in a table, so an
// offset can name nothing but a real field, and a constant one tells the JIT which.
import type { Field, JavaClass, JavaObject } from "../../vm/index.js";

/** Well away from the offsets that code for arrays has as constants. */
export const FIELD_BASE_OFFSET = 1 << 28;
export const FIELD_OFFSET_SHIFT = 3;

export class OffsetField {
  /** The class of a reference field's type, once it is known. */
  type: JavaClass | undefined = undefined;

  constructor(readonly field: Field) {}

  /** Whether `base` has the field. A static field's base is its class. */
  isIn(base: JavaObject): boolean {
    const { owner, isStatic } = this.field;
    return isStatic ? base === owner.mirror : base.c.supers[owner.depth] === owner;
  }
}

export class FieldOffsets {
  readonly table: OffsetField[] = [];
  private readonly offsets = new Map<Field, bigint>();

  offsetOf(field: Field): bigint {
    let offset = this.offsets.get(field);
    if (offset === undefined) {
      offset = BigInt(FIELD_BASE_OFFSET + (this.table.length << FIELD_OFFSET_SHIFT));
      this.table.push(new OffsetField(field));
      this.offsets.set(field, offset);
    }
    return offset;
  }

  /** The field whose first byte is at `offset`. */
  fieldAt(offset: number): OffsetField | undefined {
    return this.table[(offset - FIELD_BASE_OFFSET) / (1 << FIELD_OFFSET_SHIFT)];
  }
}
