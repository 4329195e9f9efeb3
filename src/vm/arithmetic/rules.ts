// Java's arithmetic, as JavaScript source. The JIT writes these rules into compiled code, and the interpreter makes a
// small function of each, so a rule exists once. An operand is a variable or a literal, and may be used twice.
import { doubleToLong, divideLong, longToFloat, remainderLong, wide } from "./long-math.js";

/** What the rules' source may refer to. */
export const ARITHMETIC_SCOPE = {
  imul: Math.imul,
  fround: Math.fround,
  wide,
  divideLong,
  remainderLong,
  doubleToLong,
  longToFloat,
};

/** `a` and `b` are the operands, or the low words of long ones; `ah` and `bh` are the high words. */
export interface Operands {
  readonly a: string;
  readonly ah: string;
  readonly b: string;
  readonly bh: string;
}

/** The result. For a long: the low word, and then the high word, which may use the low one as `r`. */
export type Rule = (operands: Operands) => string | readonly [low: string, high: string];

/** The value of an operand that is an int literal. */
export function literalValue(operand: string): number | undefined {
  return /^\(?-?\d+\)?$/.test(operand) ? Number(operand.replace(/[()]/g, "")) : undefined;
}

const toDouble = ({ a, ah }: Operands): string => `${ah}*4294967296+(${a}>>>0)`;
const toInt: Rule = ({ a }) => `${a}>=2147483647?2147483647:${a}<=-2147483648?-2147483648:${a}|0`;
const toLong: Rule = ({ a }) => [`doubleToLong(${a})`, "wide.high"];
const compareLow: Rule = ({ a, b }) => `${a}>${b}?1:${a}===${b}?0:-1`;
const compareHigh: Rule = ({ a, b }) => `${a}<${b}?-1:${a}===${b}?0:1`;

const bitwise =
  (operator: string): Rule =>
  ({ a, ah, b, bh }) => [`${a}${operator}${b}`, `${ah}${operator}${bh}`];

/**
 * A long shift, from its result for a distance `n` below 32 and from 32 on. JavaScript takes a distance modulo 32, so
 * the bits that cross between the words move in two steps, `1` and `~n`: together 32 - n, even when n is 0.
 */
const shift =
  (forms: (operands: Operands, n: string) => Record<"near" | "far", readonly [string, string]>): Rule =>
  (operands) => {
    const { b } = operands;
    const { near, far } = forms(operands, b);
    const distance = literalValue(b);
    if (distance !== undefined) return (distance & 32) === 0 ? near : far;
    return [`(${b}&32)===0?${near[0]}:${far[0]}`, `(${b}&32)===0?${near[1]}:${far[1]}`];
  };

/** Shifts `word` by 32 - n. */
function crossing(word: string, operator: string, n: string): string {
  const distance = literalValue(n);
  if (distance === undefined) return `${word}${operator}1${operator}~${n}`;
  return (distance & 31) === 0 ? "0" : `${word}${operator}${32 - (distance & 31)}`;
}

/** The high word of the product of two unsigned words, from their halves. V8 works out the repeated part once. */
function productHigh(a: string, b: string): string {
  const [a0, a1, b0, b1] = [`${a}&65535`, `${a}>>>16`, `${b}&65535`, `${b}>>>16`];
  const middle = `imul(${a1},${b0})+(imul(${a0},${b0})>>>16)`;
  return `imul(${a1},${b1})+(${middle}>>>16)+(imul(${a0},${b1})+(${middle}&65535)>>>16)`;
}

const real = (operator: string, type: "float" | "double"): Rule =>
  type === "float" ? ({ a, b }) => `fround(${a}${operator}${b})` : ({ a, b }) => `${a}${operator}${b}`;

/** By `Opcode.operation`. A division's rule assumes that the divisor is not zero. */
export const RULES: Readonly<Record<string, Rule>> = {
  "cmpl-float": compareLow,
  "cmpg-float": compareHigh,
  "cmpl-double": compareLow,
  "cmpg-double": compareHigh,
  "cmp-long": ({ a, ah, b, bh }) => `${ah}!==${bh}?(${ah}<${bh}?-1:1):${a}===${b}?0:${a}>>>0<${b}>>>0?-1:1`,

  "neg-int": ({ a }) => `0-${a}|0`,
  "not-int": ({ a }) => `~${a}`,
  "neg-long": ({ a, ah }) => [`0-${a}|0`, `~${ah}+(${a}===0?1:0)|0`],
  "not-long": ({ a, ah }) => [`~${a}`, `~${ah}`],
  "neg-float": ({ a }) => `-${a}`,
  "neg-double": ({ a }) => `-${a}`,

  "int-to-long": ({ a }) => [a, `${a}>>31`],
  "int-to-float": ({ a }) => `fround(${a})`,
  "int-to-double": ({ a }) => a,
  "long-to-int": ({ a }) => a,
  "long-to-float": ({ a, ah }) => `longToFloat(${a},${ah})`,
  "long-to-double": toDouble,
  "float-to-int": toInt,
  "float-to-long": toLong,
  "float-to-double": ({ a }) => a,
  "double-to-int": toInt,
  "double-to-long": toLong,
  "double-to-float": ({ a }) => `fround(${a})`,
  "int-to-byte": ({ a }) => `${a}<<24>>24`,
  "int-to-char": ({ a }) => `${a}&65535`,
  "int-to-short": ({ a }) => `${a}<<16>>16`,

  "add-int": ({ a, b }) => `${a}+${b}|0`,
  "sub-int": ({ a, b }) => `${a}-${b}|0`,
  "rsub-int": ({ a, b }) => `${b}-${a}|0`,
  "mul-int": ({ a, b }) => `imul(${a},${b})`,
  "div-int": ({ a, b }) => `(${a}|0)/(${b}|0)|0`,
  "rem-int": ({ a, b }) => `(${a}|0)%(${b}|0)|0`,
  "and-int": ({ a, b }) => `${a}&${b}`,
  "or-int": ({ a, b }) => `${a}|${b}`,
  "xor-int": ({ a, b }) => `${a}^${b}`,
  "shl-int": ({ a, b }) => `${a}<<${b}`,
  "shr-int": ({ a, b }) => `${a}>>${b}`,
  "ushr-int": ({ a, b }) => `${a}>>>${b}|0`,

  // Carries come from the top bits of the operands and the result, which needs no branch.
  "add-long": ({ a, ah, b, bh }) => [`${a}+${b}|0`, `(${ah}+${bh}|0)+((${a}&${b}|(${a}|${b})&~r)>>>31)|0`],
  "sub-long": ({ a, ah, b, bh }) => [`${a}-${b}|0`, `(${ah}-${bh}|0)-((~${a}&${b}|(~${a}|${b})&r)>>>31)|0`],
  "mul-long": ({ a, ah, b, bh }) => [
    `imul(${a},${b})`,
    productHigh(a, b) + `${bh === "0" ? "" : `+imul(${a},${bh})`}${ah === "0" ? "" : `+imul(${ah},${b})`}|0`,
  ],
  "div-long": ({ a, ah, b, bh }) => [`divideLong(${a},${ah},${b},${bh})`, "wide.high"],
  "rem-long": ({ a, ah, b, bh }) => [`remainderLong(${a},${ah},${b},${bh})`, "wide.high"],
  "and-long": bitwise("&"),
  "or-long": bitwise("|"),
  "xor-long": bitwise("^"),
  "shl-long": shift(({ a, ah }, n) => ({
    near: [`${a}<<${n}`, `${ah}<<${n}|${crossing(a, ">>>", n)}`],
    far: ["0", `${a}<<${n}`],
  })),
  "shr-long": shift(({ a, ah }, n) => ({
    near: [`${a}>>>${n}|${crossing(ah, "<<", n)}`, `${ah}>>${n}`],
    far: [`${ah}>>${n}`, `${ah}>>31`],
  })),
  "ushr-long": shift(({ a, ah }, n) => ({
    near: [`${a}>>>${n}|${crossing(ah, "<<", n)}`, `${ah}>>>${n}|0`],
    far: [`${ah}>>>${n}|0`, "0"],
  })),

  "add-float": real("+", "float"),
  "sub-float": real("-", "float"),
  "mul-float": real("*", "float"),
  "div-float": real("/", "float"),
  "rem-float": real("%", "float"),
  "add-double": real("+", "double"),
  "sub-double": real("-", "double"),
  "mul-double": real("*", "double"),
  "div-double": real("/", "double"),
  "rem-double": real("%", "double"),
};

/** The six tests of the `if` opcodes, in their order. */
export const TESTS = ["===", "!==", "<", ">=", ">", "<="] as const;
export type Test = (typeof TESTS)[number];

export const opposite = (test: Test): Test => TESTS[TESTS.indexOf(test) ^ 1];

/** A condition: whether the result of a `cmp` operation would pass `test` against zero. */
export function comparison(operation: string, test: Test, { a, ah, b, bh }: Operands): string {
  if (operation === "cmp-long") {
    if (test === "===" || test === "!==") return `(${a}^${b}|${ah}^${bh})${test}0`;
    return `${ah}${test[0]}${bh}||${ah}===${bh}&&${a}>>>0${test}${b}>>>0`;
  }
  const passesOnNaN = test[0] === (operation.startsWith("cmpl") ? "<" : ">");
  return passesOnNaN ? `!(${a}${opposite(test)}${b})` : `${a}${test}${b}`;
}
