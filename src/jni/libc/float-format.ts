// printf's %e, %f, %g and %a. C rounds the exact value to even, which JavaScript's toFixed and its kin do not.
import { bitLength, decompose, divideToEven } from "../abi/binary-float.js";

/** No double has more digits after its point. */
const MAX_DIGITS = 1100;

/** The digits of x × 10^power, rounded to an integer. */
function scaled(x: number, power: number): string {
  const [significand, exponent] = decompose(x);
  const exact = Math.min(power, MAX_DIGITS);
  const up = (10n ** BigInt(Math.max(exact, 0))) << BigInt(Math.max(exponent, 0));
  const down = (10n ** BigInt(Math.max(-exact, 0))) << BigInt(Math.max(-exponent, 0));
  return divideToEven(significand * up, down).toString() + "0".repeat(x === 0 ? 0 : power - exact);
}

/** `count` significant digits, and the decimal exponent of the first. */
function significant(x: number, count: number): [digits: string, exponent: number] {
  if (x === 0) return ["0".repeat(count), 0];
  for (let exponent = Math.floor(Math.log10(x)) - 1; ; exponent++) {
    const digits = scaled(x, count - 1 - exponent);
    if (digits.length === count) return [digits, exponent];
  }
}

const signed = (exponent: number, width: number): string =>
  (exponent < 0 ? "-" : "+") + String(Math.abs(exponent)).padStart(width, "0");

/** Formats a finite magnitude, in lower case. `keepsPoint` is the # flag. */
export function formatFloat(x: number, conversion: string, precision: number | undefined, keepsPoint: boolean): string {
  const trims = conversion === "g" ? !keepsPoint : conversion === "a" && precision === undefined;
  const withPoint = (digits: string, decimals: number): string => {
    const whole = digits.slice(0, Math.max(0, digits.length - decimals)) || "0";
    let fraction = digits.padStart(decimals, "0").slice(Math.max(0, digits.length - decimals));
    if (trims) fraction = fraction.slice(0, MAX_DIGITS).replace(/0+$/, "");
    return fraction === "" && !keepsPoint ? whole : `${whole}.${fraction}`;
  };

  if (conversion === "a") {
    const decimals = precision ?? 13;
    const exact = Math.min(decimals, 13);
    const [significand, exponent] = decompose(x);
    const top = Math.max(0, bitLength(significand) - 1);
    const digits = divideToEven(significand << BigInt(4 * exact), 1n << BigInt(top)).toString(16);
    return `${withPoint(digits + "0".repeat(decimals - exact), decimals)}p${signed(x === 0 ? 0 : exponent + top, 1)}`;
  }
  const decimals = precision ?? 6;
  if (conversion === "f") return withPoint(scaled(x, decimals), decimals);
  const count = conversion === "e" ? decimals + 1 : Math.max(decimals, 1);
  const [digits, exponent] = significant(x, count);
  if (conversion === "g" && exponent >= -4 && exponent < count) return withPoint(digits, count - 1 - exponent);
  return `${withPoint(digits, count - 1)}e${signed(exponent, 2)}`;
}
