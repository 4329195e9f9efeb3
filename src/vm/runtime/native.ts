// The contract between the VM and TypeScript that stands in for a Java method.
import type { JavaClass } from "./java-class.js";
import type { Method } from "./method.js";
import type { Property } from "./properties.js";
import type { Routine } from "./routine.js";
import type { Ref, Value, Word } from "./values.js";

export type NativeResult = Value | boolean | void;

// Each native declares its own parameter types; the VM converts arguments by the method's descriptor.
/* eslint-disable @typescript-eslint/no-explicit-any */

/**
 * Takes the receiver, if any, and then the arguments, as Values. It may throw a NewException, a ThrownException, a
 * Handover or, before it has had any effect, a Retry.
 */
export type PlainNative = (...args: any[]) => NativeResult;

/** A generator function. It may also call Java, block, and look at the stack, at some hundred nanoseconds a call. */
export type RoutineNative = (...args: any[]) => Routine<NativeResult>;

/**
 * The cheapest kind, which V8 inlines into compiled callers. A long is two int32 arguments, and is returned as its
 * low word with the high word in `vm.state.high`. It must not throw. It returns undefined, having had no effect, to
 * decline a case; so a void method returns 0, and a boolean one 0 or 1.
 */
export type FastNative = (...words: any[]) => Word | undefined;

/**
 * Given the first two arguments, it names a method to call in the native's place with all but the first, or declines.
 * That call costs no more than any other, where a routine's costs hundreds of nanoseconds. It must not throw.
 */
export type Forwarder = (first: any, second: any) => Method | undefined;

/**
 * A routine's work when all that it does is to call one method that returns a reference. Compiled code takes this
 * way, which needs no frame unless the thread unwinds.
 */
export interface Relay {
  readonly target: Method;
  /** The target's words, from the native's. It must not throw. */
  before(...words: any[]): Word[];
  /** The native's result, from the target's. It may throw a NewException. */
  after(result: Ref): NativeResult;
}

/* eslint-enable @typescript-eslint/no-explicit-any */

/** What the JIT offers a native that writes its own JavaScript at a call. */
export interface CallSite {
  /** A variable or literal for each argument, as a FastNative takes them. A receiver is known not to be null. */
  readonly args: readonly string[];
  /** The method that called the one in which the call is, if that is being inlined. */
  readonly inlinedInto?: Method;
  /** The value of `args[index]`, if it is the same on every run. */
  constant(index: number): Word | undefined;
  /** A class that `args[index]` is known to be an instance of, unless it is null. */
  classOf(index: number): JavaClass | undefined;
  /** An expression for a property of `args[index]`, which a loop may load just once. */
  load(index: number, property: Property): string;
  /** An expression for any JavaScript value. No text from an input may get into the code by another way. */
  name(value: unknown): string;
  /** A new variable. */
  temporary(): string;
  /** Has the interpreter make the call instead when `condition` holds. It must come before any effect. */
  leaveIf(condition: string): void;
  emit(statement: string): void;
}

/** Returns the result's expression ("" for void; low and high for a long), or declines before emitting anything. */
export type Expansion = (site: CallSite) => string | readonly [low: string, high: string] | undefined;

/** The ways to run one method, cheapest first. If `fast` declines and there is no `general`, its own code runs. */
export interface NativeForms {
  readonly expand?: Expansion;
  /** Whether it does no harm to run the expansion or `fast` twice, and they change no field but their own class's. */
  readonly isPure?: boolean;
  /** Whether the expansion needs `inlinedInto`. Methods that call such a native are inlined wherever they can be. */
  readonly readsCaller?: boolean;
  readonly fast?: FastNative;
  readonly forward?: Forwarder;
  readonly relay?: Relay;
  readonly general?: PlainNative | RoutineNative;
}

export type NativeDefinition = PlainNative | RoutineNative | NativeForms;

/** One class's natives, by method name or, where that is overloaded, by name and descriptor: `"indexOf(II)I"`. */
export type NativeTable = Readonly<Record<string, NativeDefinition>>;

const GENERATOR_FUNCTION: unknown = Object.getPrototypeOf(function* () {});

/** A definition, sorted out for the interpreter and the JIT. */
export class Native {
  readonly expand: Expansion | undefined;
  readonly isPure: boolean;
  readonly readsCaller: boolean;
  readonly fast: FastNative | undefined;
  readonly forward: Forwarder | undefined;
  readonly relay: Relay | undefined;
  readonly plain: PlainNative | undefined;
  readonly routine: RoutineNative | undefined;

  /** Whether `fast` has ever declined a call from the interpreter. */
  hasDeclined: boolean = false;

  constructor(definition: NativeDefinition) {
    const {
      expand,
      isPure = false,
      readsCaller = false,
      fast,
      forward,
      relay,
      general,
    }: NativeForms = typeof definition === "function" ? { general: definition } : definition;
    const isRoutine = general !== undefined && Object.getPrototypeOf(general) === GENERATOR_FUNCTION;
    this.expand = expand;
    this.isPure = isPure;
    this.readsCaller = readsCaller;
    this.fast = fast;
    this.forward = forward;
    this.relay = relay;
    this.plain = isRoutine ? undefined : (general as PlainNative | undefined);
    this.routine = isRoutine ? (general as RoutineNative) : undefined;
  }

  /** Whether it takes the place of the method's code, rather than only giving the JIT an expansion. */
  get replacesCode(): boolean {
    return this.fast !== undefined || this.plain !== undefined || this.routine !== undefined;
  }
}
