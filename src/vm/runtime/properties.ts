// The properties that generated code may load once for a whole loop. See jit/invariants.ts.
import type { Field } from "./field.js";

export interface Property {
  readonly key: string;
  readonly isInt: boolean;
  /** Absent for the parts of an array, which no instruction changes. */
  readonly field?: Field;
}

export const LENGTH: Property = { key: "n", isInt: true };
export const OFFSET: Property = { key: "o", isInt: true };
export const STORAGE: Property = { key: "d", isInt: false };

/** For a field of one word. */
export const propertyOf = (field: Field): Property => ({ key: field.key, isInt: field.letter !== "L", field });
