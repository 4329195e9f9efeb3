import type { JavaClass } from "../runtime/java-class.js";
import type { JavaObject } from "../runtime/values.js";
import type { Invariant } from "./invariants.js";

/** What is known of the value in a register at one point of the translation. */
export class Fact {
  /** The Fact that was made when the value was. Registers with the same origin hold the same value. */
  readonly origin: Fact;
  /** The register's bits, or an object. No variable holds it: uses take a literal. */
  constant: number | JavaObject | undefined = undefined;
  /** The next register's bits, if the constant is wide. */
  constantHigh: number = 0;
  /** The caller's variable that holds it, in place of the register's own, for a parameter of an inlined method. */
  alias: string | undefined = undefined;
  nonNull: boolean = false;
  /** A class that it is an instance of, unless it is null. */
  cls: JavaClass | undefined = undefined;
  /** Whether `cls` is its very class. */
  exact: boolean = false;
  /** For the result of instance-of, what was tested. */
  tested: { readonly subject: Fact; readonly cls: JavaClass } | undefined = undefined;

  /** For an index, the origin of an array whose bounds it has been checked against. */
  within: Fact | undefined = undefined;
  /** For an object, if it is the same in every turn of a loop. */
  invariant: Invariant | undefined = undefined;

  constructor(origin?: Fact) {
    this.origin = origin ?? this;
  }

  static ofBits(low: number, high: number = 0): Fact {
    const fact = new Fact();
    fact.constant = low;
    fact.constantHigh = high;
    return fact;
  }

  static ofObject(object: JavaObject): Fact {
    const fact = Fact.ofInstance(object.c);
    fact.constant = object;
    return fact;
  }

  /** A new object of exactly this class. */
  static ofInstance(cls: JavaClass): Fact {
    return new Fact().learn(true, cls, true);
  }

  /** Whether the register's own variable does not hold the value. */
  get isDeferred(): boolean {
    return this.constant !== undefined || this.alias !== undefined;
  }

  learn(nonNull: boolean, cls: JavaClass | undefined, exact: boolean): this {
    this.nonNull = nonNull;
    this.cls = cls;
    this.exact = exact;
    return this;
  }

  /** The same value, with this known of it instead. */
  with(nonNull: boolean, cls: JavaClass | undefined, exact: boolean): Fact {
    const fact = new Fact(this.origin).learn(nonNull, cls, exact);
    fact.constant = this.constant;
    fact.constantHigh = this.constantHigh;
    fact.alias = this.alias;
    fact.tested = this.tested;
    fact.invariant = this.invariant;
    return fact;
  }

  asIndexOf(array: Fact): Fact {
    const fact = this.with(this.nonNull, this.cls, this.exact);
    fact.within = array;
    return fact;
  }

  asInvariant(invariant: Invariant | undefined): Fact {
    const fact = this.with(this.nonNull, this.cls, this.exact);
    fact.invariant = invariant;
    return fact;
  }

  /** Another value, of which as much is known as of this one. */
  like(): Fact {
    const fact = new Fact().learn(this.nonNull, this.cls, this.exact);
    fact.invariant = this.invariant;
    return fact;
  }

  /** What holds wherever this does, and wherever `other` does. */
  meet(other: Fact): Fact {
    if (this === other) return this;
    const nonNull = this.nonNull && other.nonNull;
    const cls = this.cls === other.cls ? this.cls : undefined;
    const exact = cls !== undefined && this.exact && other.exact;
    const same = this.origin === other.origin && this.alias === other.alias;
    const fact = same ? this.with(nonNull, cls, exact) : new Fact().learn(nonNull, cls, exact);
    if (this.invariant !== other.invariant) fact.invariant = undefined;
    return fact;
  }
}
