// What Unsafe and VarHandle can do to a variable. Threads are green, so every one of these is atomic as it stands,
// and the memory orders (plain, opaque, acquire, release, volatile) are all the same.
import type { CallSite } from "../../vm/index.js";
import type { Place, Words } from "./places.js";
import { hold, type ExpansionResult } from "./script.js";

export interface Operation {
  readonly operandCount: number;
  readonly returns: "nothing" | "old value" | "success";
  /** The shorty letters of the types that it is for, if not for all. */
  readonly letters?: string;
  /** Whether it writes only if the old value is its first operand. */
  readonly compares?: boolean;
  /** The value to write, given the old one and the last operand. */
  readonly update?: (letter: string, old: Words, operand: Words) => Words;
}

const NARROWED: Readonly<Record<string, (sum: string) => string>> = {
  B: (sum) => `(${sum}<<24>>24)`,
  S: (sum) => `(${sum}<<16>>16)`,
  C: (sum) => `(${sum}&65535)`,
  I: (sum) => `(${sum}|0)`,
  F: (sum) => `Math.fround(${sum})`,
  D: (sum) => `(${sum})`,
};

function add(letter: string, old: Words, operand: Words): Words {
  if (letter !== "J") return [NARROWED[letter](`${old[0]}+${operand[0]}`)];
  const low = `(${old[0]}+${operand[0]}|0)`;
  return [low, `(${old[1]}+${operand[1]}+(${low}>>>0<${old[0]}>>>0?1:0)|0)`];
}

const replace: Operation["update"] = (_letter, _old, operand) => operand;

const bitwise = (operator: string): Operation => ({
  operandCount: 1,
  returns: "old value",
  letters: "ZBCSIJ",
  update: (_letter, old, operand) => old.map((word, i) => `(${word}${operator}${operand[i]})`),
});

export const OPERATIONS = {
  get: { operandCount: 0, returns: "old value" },
  set: { operandCount: 1, returns: "nothing", update: replace },
  compareAndSet: { operandCount: 2, returns: "success", compares: true, update: replace },
  compareAndExchange: { operandCount: 2, returns: "old value", compares: true, update: replace },
  getAndSet: { operandCount: 1, returns: "old value", update: replace },
  getAndAdd: { operandCount: 1, returns: "old value", letters: "BCSIJFD", update: add },
  getAndBitwiseOr: bitwise("|"),
  getAndBitwiseAnd: bitwise("&"),
  getAndBitwiseXor: bitwise("^"),
} as const satisfies Record<string, Operation>;

const SYNONYMS: Readonly<Record<string, keyof typeof OPERATIONS>> = {
  put: "set",
  putOrdered: "set",
  compareAndSwap: "compareAndSet",
  weakCompareAndSet: "compareAndSet",
};

/** The operation that a method's name starts with, once its type and memory order are taken off. */
export function operationNamed(verb: string): Operation | undefined {
  const name = Object.hasOwn(SYNONYMS, verb) ? SYNONYMS[verb] : verb;
  return Object.hasOwn(OPERATIONS, name) ? OPERATIONS[name as keyof typeof OPERATIONS] : undefined;
}

export const wordCountOf = (letter: string): number => (letter === "J" ? 2 : 1);

/** Emits an operation on a variable whose type has this shorty letter. `operands` holds the words of all of them. */
export function emitOperation(
  site: CallSite,
  { returns, compares, update }: Operation,
  letter: string,
  place: Place,
  operands: Words,
): ExpansionResult {
  const old = returns === "nothing" ? [] : place.value.map((word) => hold(site, word));
  const store = update === undefined ? "" : place.store(update(letter, old, operands.slice(-wordCountOf(letter))));
  if (compares === true) {
    // Floats are compared by their bits.
    const tests = old.map((word, i) =>
      letter === "F" || letter === "D" ? `Object.is(${word},${operands[i]})` : `${word}===${operands[i]}`,
    );
    const success = hold(site, `${tests.join("&&")}?1:0`);
    site.emit(`if(${success}!==0){${store}}`);
    if (returns === "success") return success;
  } else if (store !== "") {
    site.emit(store);
  }
  return old.length === 2 ? [old[0], old[1]] : (old.at(0) ?? "");
}
