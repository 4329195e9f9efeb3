// The types in a method's registers at one point, and the checks that instructions make of them.
import { isReference, sourceName } from "../java/descriptors.js";
import { TypeMismatch } from "./fault.js";
import { OBJECT, isAssignable, type ClassHierarchy } from "./hierarchy.js";
import type { MethodBody } from "./method-body.js";
import { INT, NULL, RegisterTypes, UNDEFINED, WIDE_CONSTANT } from "./register-types.js";
import { fits, highHalf, isObject, type RegisterType } from "./register-types.js";

/** A use of one reference type as another that was let through because a class was unknown. */
export interface Assumption {
  readonly pc: number;
  readonly from: string;
  readonly to: string;
}

export const STEPS_PER_CLASS_CHECK = 256;
const STEPS_PER_LOOKUP = 16;

export class TypedFrame {
  /** One cell per register, and a last one that is nonzero once `this` is initialised. */
  readonly cells: Int32Array;
  readonly types: RegisterTypes;
  readonly hierarchy: ClassHierarchy;
  /** Keyed so that an instruction visited twice adds nothing. */
  readonly assumptions = new Map<string, Assumption>();

  constructor(
    private readonly body: MethodBody,
    hierarchy: ClassHierarchy,
  ) {
    this.hierarchy = (descriptor) => {
      body.spend(STEPS_PER_LOOKUP);
      return hierarchy(descriptor);
    };
    this.cells = new Int32Array(body.code.registers + 1).fill(UNDEFINED);
    this.types = new RegisterTypes((steps) => body.spend(steps));
  }

  get thisInitialized(): boolean {
    return this.cells[this.cells.length - 1] !== 0;
  }

  set thisInitialized(value: boolean) {
    this.cells[this.cells.length - 1] = Number(value);
  }

  mismatch(register: number, expected: string): never {
    throw new TypeMismatch(register, expected, this.types.describe(this.cells[register]));
  }

  /** Writes a register, or a pair. Half of a pair that this breaks is caught when the pair is read. */
  set(register: number, type: RegisterType): void {
    this.cells[register] = type;
    if (fits(type, WIDE_CONSTANT)) this.cells[register + 1] = highHalf(type);
  }

  replaceAll(old: RegisterType, type: RegisterType): void {
    const { cells } = this;
    this.body.spend(cells.length);
    for (let i = 0; i < cells.length - 1; i++) if (cells[i] === old) cells[i] = type;
  }

  /** Demands a primitive, or a whole pair, with one of these uses. */
  primitive(register: number, uses: number, expected: string): RegisterType {
    const type = this.cells[register];
    if (!fits(type, uses)) this.mismatch(register, expected);
    if (fits(type, WIDE_CONSTANT) && this.cells[register + 1] !== highHalf(type)) {
      this.mismatch(register + 1, this.types.describe(highHalf(type)));
    }
    return type;
  }

  /** Whether the register holds null or an object, even one that is not initialised. */
  holdsReference(register: number): boolean {
    return isObject(this.cells[register]) || fits(this.cells[register], NULL);
  }

  /** Demands null or an initialised object. */
  object(register: number, expected: string = OBJECT): void {
    if (this.holdsReference(register) && this.types.siteOf(this.cells[register]) === undefined) return;
    this.mismatch(register, expected === OBJECT ? "an object" : sourceName(expected));
  }

  /** The classes that a reference may have; none for null. */
  classesIn(register: number): readonly string[] {
    return isObject(this.cells[register]) ? this.types.classesOf(this.cells[register]) : [];
  }

  /** Whether each of these classes is `to`, or may be for all we know. */
  allows(classes: readonly string[], to: string): boolean {
    for (const from of classes) {
      if (from === to || to === OBJECT) continue;
      this.body.spend(STEPS_PER_CLASS_CHECK);
      const answer = isAssignable(this.hierarchy, from, to);
      if (answer === false) return false;
      if (answer === true) continue;
      const pc = this.body.pc ?? 0;
      this.assumptions.set(`${pc} ${this.types.of(from)} ${this.types.of(to)}`, { pc, from, to });
    }
    return true;
  }

  /** Demands a value for a variable of this type. As in ART, any integer will do for a narrower one. */
  value(register: number, descriptor: string): void {
    const wanted = this.types.of(descriptor);
    if (isReference(descriptor)) {
      if (this.cells[register] === wanted) return;
      this.object(register, descriptor);
      if (descriptor === OBJECT || this.allows(this.classesIn(register), descriptor)) return;
      this.mismatch(register, sourceName(descriptor));
    }
    this.primitive(register, fits(wanted, INT) ? INT : wanted, sourceName(descriptor));
  }

  /** Demands null or an array, and returns the element types that it may have: one primitive, or references alone. */
  array(register: number, expected: string): readonly string[] {
    const type = this.cells[register];
    if (fits(type, NULL)) return [];
    if (!isObject(type)) this.mismatch(register, expected);
    const classes = this.types.classesOf(type);
    const elements = classes.map((each) => each.slice(1));
    const uniform = elements.length === 1 || elements.every(isReference);
    if (!uniform || classes.some((each) => each[0] !== "[")) this.mismatch(register, expected);
    return elements;
  }
}
