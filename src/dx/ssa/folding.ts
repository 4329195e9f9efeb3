// Integer arithmetic on constants, by Rop name. Floating point is left to the machine that runs the code, so that the
// bits of a NaN never depend on the machine that converted it.

/** Undefined where the operation throws. */
type Fold<T> = (a: T, b: T) => number | bigint | undefined;

const long = (value: bigint): bigint => BigInt.asIntN(64, value);

const ON_INTS: Readonly<Record<string, Fold<number>>> = {
  "add-int": (a, b) => (a + b) | 0,
  "sub-int": (a, b) => (a - b) | 0,
  "mul-int": (a, b) => Math.imul(a, b),
  "div-int": (a, b) => (b === 0 ? undefined : (a / b) | 0),
  "rem-int": (a, b) => (b === 0 ? undefined : (a % b) | 0),
  "and-int": (a, b) => a & b,
  "or-int": (a, b) => a | b,
  "xor-int": (a, b) => a ^ b,
  "shl-int": (a, b) => a << b,
  "shr-int": (a, b) => a >> b,
  "ushr-int": (a, b) => (a >>> b) | 0,
  "neg-int": (a) => -a | 0,
  "int-to-byte": (a) => (a << 24) >> 24,
  "int-to-short": (a) => (a << 16) >> 16,
  "int-to-char": (a) => a & 0xffff,
  "int-to-long": (a) => BigInt(a),
  "if-eq": (a, b) => Number(a === b),
  "if-ne": (a, b) => Number(a !== b),
  "if-lt": (a, b) => Number(a < b),
  "if-ge": (a, b) => Number(a >= b),
  "if-gt": (a, b) => Number(a > b),
  "if-le": (a, b) => Number(a <= b),
};

const ON_LONGS: Readonly<Record<string, Fold<bigint>>> = {
  "add-long": (a, b) => long(a + b),
  "sub-long": (a, b) => long(a - b),
  "mul-long": (a, b) => long(a * b),
  "div-long": (a, b) => (b === 0n ? undefined : long(a / b)),
  "rem-long": (a, b) => (b === 0n ? undefined : a % b),
  "and-long": (a, b) => a & b,
  "or-long": (a, b) => a | b,
  "xor-long": (a, b) => a ^ b,
  "shl-long": (a, b) => long(a << (b & 63n)),
  "shr-long": (a, b) => a >> (b & 63n),
  "ushr-long": (a, b) => long(BigInt.asUintN(64, a) >> (b & 63n)),
  "neg-long": (a) => long(-a),
  "long-to-int": (a) => Number(BigInt.asIntN(32, a)),
  "cmp-long": (a, b) => Number(a > b) - Number(a < b),
};

/** The result of an operation, with 1 or 0 for whether a branch is taken; undefined if it cannot be known. */
export function fold(name: string, a: number | bigint, b: number | bigint = 0): number | bigint | undefined {
  if (typeof a === "bigint") return name in ON_LONGS ? ON_LONGS[name](a, BigInt(b)) : undefined;
  const operation = name.endsWith("z") ? name.slice(0, -1) : name;
  return operation in ON_INTS ? ON_INTS[operation](a, Number(b)) : undefined;
}
