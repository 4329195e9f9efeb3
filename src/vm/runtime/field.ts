import type { DexFile } from "../../dex/dex-file.js";
import { Access } from "../../java/access-flags.js";
import { binaryName } from "../../java/descriptors.js";
import type { JavaClass } from "./java-class.js";
import { realKey, wordKey, type Slots } from "./layout.js";
import { highOfLong, longOfWords, lowOfLong, type Ref, type Value, type Word } from "./values.js";

/** A field that comes from no DEX file. */
export interface FieldDescription {
  readonly name: string;
  readonly type: string;
  readonly accessFlags: number;
}

/** DEX code may store any int in a narrower field, which keeps the low bits: how many it drops, and whether it has a sign. */
export const NARROWING: Readonly<Record<string, readonly [unusedBits: number, isSigned: boolean]>> = {
  Z: [24, false],
  B: [24, true],
  C: [16, false],
  S: [16, true],
};

export class Field {
  /** The property of the holder (the object, or this Field if it is static) with the value or its low word. */
  readonly key: string;
  /** The property with the high word of a long. */
  readonly highKey: string;
  // A static field's value. Compiled code reaches it with one load from a constant object.
  word: Word;
  high: number = 0;
  real: number = 0.5;

  /**
   * `letter` is the type's shorty letter. `slot` counts words or, for a float or double, reals; for a static field
   * it is the place in the class's list. Names are read from `origin` only when asked for.
   */
  constructor(
    readonly owner: JavaClass,
    readonly accessFlags: number,
    readonly letter: string,
    readonly slot: number,
    private readonly origin: DexFile | FieldDescription,
    readonly dexIndex: number,
  ) {
    this.word = letter === "L" ? null : 0;
    this.real = 0;
    this.key = this.isStatic ? (this.isReal ? "real" : "word") : this.isReal ? realKey(slot) : wordKey(slot);
    this.highKey = this.isStatic ? "high" : letter === "J" ? wordKey(slot + 1) : "";
  }

  get name(): string {
    return this.dexIndex < 0 ? this.origin.name : (this.origin as DexFile).fieldName(this.dexIndex);
  }

  get type(): string {
    if (this.dexIndex < 0) return (this.origin as FieldDescription).type;
    return (this.origin as DexFile).fieldType(this.dexIndex);
  }

  get isStatic(): boolean {
    return (this.accessFlags & Access.Static) !== 0;
  }

  get isReal(): boolean {
    return this.letter === "F" || this.letter === "D";
  }

  /** The value in `object`, which a static field ignores. Neither checks the object nor initialises the class. */
  get<T extends Value = Value>(object: Ref): T {
    const holder = (this.isStatic ? this : object) as unknown as Slots;
    const value = holder[this.key];
    return (this.letter === "J" ? longOfWords(value as number, holder[this.highKey] as number) : value) as T;
  }

  set(object: Ref, value: Value): void {
    const holder = (this.isStatic ? this : object) as unknown as Slots;
    if (this.letter === "J") {
      holder[this.key] = lowOfLong(value as bigint);
      holder[this.highKey] = highOfLong(value as bigint);
    } else {
      holder[this.key] = this.letter === "L" || this.isReal ? value : (value as number) | 0;
    }
  }

  toString(): string {
    return `${binaryName(this.owner.descriptor)}.${this.name}`;
  }
}
