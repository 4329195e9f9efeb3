// TypeScript functions that the guest calls: libc's and JNIEnv's. Each is declared with a C signature, like "p:pip" for
// `void* memset(void*, int, size_t)`, from which come both its TypeScript type and the code that moves its arguments.
//
// A function that must wait, or call Java or the guest, is a generator or returns one. Its first step is taken at once,
// inside the machine's `run`, so only a call that really yields pays for leaving it.
import type { GuestThread, HostFunction as Stub } from "../../arm/index.js";
import type { Call, Pause, Routine, Value } from "../../vm/index.js";
import type { CLetter, CType, CValue, CValues } from "../abi/c-types.js";
import { Placement } from "../abi/placement.js";
import { Varargs } from "../abi/varargs.js";
import type { GuestProcess } from "./process.js";

/** The letters of c-types.ts, and those that only an argument can have. */
export interface Arguments extends CValues {
  /** `const char*`, as a byte string. */
  s: string;
  /** `const char*`, as UTF-8. */
  t: string;
  /** `va_list` */
  V: Varargs;
  /** `...` */
  ".": Varargs;
}

export type Spell<Letters extends string, Types> = Letters extends `${infer First}${infer Rest}`
  ? [Types[First & keyof Types], ...Spell<Rest, Types>]
  : [];

type Result<Letter> = Letter extends "i" ? number | boolean : Letter extends CLetter ? CValues[Letter] : unknown;

export interface HostFunction {
  /** The result's letter, or `v` for none; a colon; the arguments' letters. */
  readonly signature: string;
  readonly run: (...args: never[]) => unknown;
}

export function fn<Returns extends string, Letters extends string>(
  signature: `${Returns}:${Letters}`,
  run: (...args: Spell<Letters, Arguments>) => Result<Returns> | Routine<Result<Returns>>,
): HostFunction {
  return { signature, run: run as HostFunction["run"] };
}

/** A host function yields this to get out of the machine's `run`, before it runs guest code itself. */
export const LEAVE_RUN = {} as Call;

/** What a call between guest and host costs, so that a loop of them uses up its time slice. */
export const CALL_TICKS = 100;

const GENERATOR: object = Object.getPrototypeOf(function* () {}).prototype;

export function isRoutine(value: unknown): value is Routine<unknown> {
  return typeof value === "object" && Object.prototype.isPrototypeOf.call(GENERATOR, value as object);
}

/** The result of something that may or may not be a routine. */
export function* settle<T>(result: T | Routine<T>): Routine<T> {
  return isRoutine(result) ? ((yield* result) as T) : (result as T);
}

/** Goes on with a routine whose first step has been taken. */
function* resume(routine: Routine<unknown>, first: Call | Pause, finish: (result: unknown) => void): Routine<void> {
  let step: IteratorResult<Call | Pause, unknown> = { done: false, value: first };
  while (step.done !== true) {
    let reply: Value;
    try {
      reply = step.value === LEAVE_RUN ? null : yield step.value;
    } catch (error) {
      step = routine.throw(error);
      continue;
    }
    step = routine.next(reply);
  }
  finish(step.value);
}

/** How to make an argument that is more than a C value from the pointer that the guest passes. */
export function pointerReader({ memory }: GuestProcess, letter: string): ((pointer: number) => unknown) | undefined {
  if (letter === "s") return (pointer) => memory.string(pointer);
  if (letter === "t") return (pointer) => memory.text(pointer);
  return letter === "V" ? (pointer) => Varargs.ofList(memory, pointer) : undefined;
}

type Reader = (cpu: GuestThread, at: number) => unknown;

function argumentReaders(process: GuestProcess, letters: string): [Reader, at: number][] {
  const { memory } = process;
  const placement = new Placement(memory.is64);
  return Array.from(letters, (letter) => {
    if (letter === ".") return [(cpu) => Varargs.ofCall(memory, cpu, placement), 0];
    const convert = pointerReader(process, letter);
    const { type, onStack, at } = placement.next(memory.types[convert ? "p" : (letter as CLetter)]);
    const read: Reader = onStack ? (cpu) => type.load(memory.guest, cpu.sp + at) : type.get;
    return [convert ? (cpu) => convert(read(cpu, at) as number) : read, at];
  });
}

/**
 * The stub is generated, though it is always the same few lines, so that V8 keeps separate feedback for each function
 * and inlines the readers and `run` into it. `serial` keeps V8 from sharing the code of two that read alike.
 */
export function createStub(process: GuestProcess, { signature, run }: HostFunction, serial: number): Stub {
  const [returns, letters] = signature.split(":");
  const type: CType | undefined = process.memory.types[returns as CLetter];
  const setResult = type?.set ?? (() => {});
  const readers = argumentReaders(process, letters);

  const begin = (cpu: GuestThread, routine: Routine<unknown>): boolean => {
    const step = routine.next();
    if (step.done === true) setResult(cpu, 0, step.value as CValue);
    else {
      process.thread.deferred = resume(routine, step.value, (result) => {
        setResult(cpu, 0, result as CValue);
        cpu.returnToCaller();
      });
    }
    return step.done === true;
  };

  const names = readers.map((_, i) => `read${i}`);
  const source = `return function stub${serial}(cpu) {
    if ((state.ticks -= ${CALL_TICKS}) < 0) return false;
    const result = run(${readers.map(([, at], i) => `${names[i]}(cpu, ${at})`).join(", ")});
    if (typeof result === "object" && isRoutine(result)) return begin(cpu, result);
    setResult(cpu, 0, result);
  }`;
  const make = new Function("state", "run", "isRoutine", "begin", "setResult", ...names, source);
  return make(process.vm.state, run, isRoutine, begin, setResult, ...readers.map(([read]) => read)) as Stub;
}
