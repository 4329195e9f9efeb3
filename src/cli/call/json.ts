// JSON that keeps every digit of a long: an integer beyond a double's exact range is read as a bigint, and written as
// a string. JSON.parse would round it.
import { InputError } from "../../java/input-error.js";

/** A string, or a number with all its parts. */
const TOKEN = /"(?:[^"\\]|\\.)*"|-?\d+(\.\d+)?([eE][-+]?\d+)?/g;
/** Starts a string that stands for an integer. A lone surrogate is in no text that came from a file or a shell. */
const MARK = "\ud800int";

export function parseJson(text: string): unknown {
  if (!/\d{16}/.test(text)) return JSON.parse(text);
  const marked = text.replace(TOKEN, (token, fraction: unknown, exponent: unknown) =>
    token[0] === '"' || fraction || exponent || Number.isSafeInteger(Number(token)) ? token : `"${MARK}${token}"`,
  );
  return JSON.parse(marked, (_, value: unknown) =>
    typeof value === "string" && value.startsWith(MARK) ? BigInt(value.slice(MARK.length)) : value,
  );
}

/** The bytes that `hex:…` or `base64:…` stands for; undefined for any other text. */
export function parseBytes(text: string): Uint8Array | undefined {
  const [, encoding, digits] = /^(hex|base64):(.*)$/s.exec(text) ?? [];
  if (encoding === undefined) return undefined;
  const compact = digits.replace(/\s/g, "");
  const isValid =
    encoding === "hex" ? /^[\da-f]*$/i.test(compact) && compact.length % 2 === 0 : /^[\w+/-]*={0,2}$/.test(compact);
  if (!isValid) throw new InputError(`${JSON.stringify(text.slice(0, 40))} is not valid ${encoding}`);
  return Buffer.from(compact, encoding as BufferEncoding);
}

/** What JSON.stringify should write for a value from `Dalvik.toJs`. Any other object is its `toString()`. */
export function jsonOf(value: unknown): unknown {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (typeof value !== "object" || value === null) return value ?? null;
  if (value instanceof Uint8Array) return `hex:${Buffer.from(value).toString("hex")}`;
  if (Array.isArray(value)) return value.map(jsonOf);
  if (!(value instanceof Map)) return String(value);
  const keyOf = (key: unknown): string => (typeof key === "string" ? key : JSON.stringify(key));
  return Object.fromEntries(Array.from(value, ([key, each]) => [keyOf(jsonOf(key)), jsonOf(each)]));
}

/** The number with the fewest digits that is this float, as Java prints one. */
export function shortestFloat(value: number): number {
  for (let digits = 1; digits < 10 && Number.isFinite(value); digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}
