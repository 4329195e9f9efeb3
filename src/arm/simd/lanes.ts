/**
 * A view of 128-bit vectors as lanes of one size, with the primitives that hide the gaps in WebAssembly's SIMD. Scalars
 * and 64-bit vectors are vectors too: only their first lanes count, and the rest hold anything.
 */
import type { Builder } from "../translate/builder.js";
import { apply, applyWith, type Expr, i32 } from "../wasm/expr.js";
import { hasOpcode } from "../wasm/opcodes.js";

const SHAPES = ["i8x16", "i16x8", "i32x4", "i64x2"];
const FLOAT_SHAPES = [undefined, undefined, "f32x4", "f64x2"];
const BYTES = Array.from({ length: 16 }, (_, i) => i);

export function vectorConstant(byte: (index: number) => number): Expr {
  return applyWith("v128", "const", BYTES.map(byte));
}

export const ZEROS = vectorConstant(() => 0);

/**
 * A constant with the same value in every lane. `size` is the base-2 logarithm of a lane's bytes, here and throughout.
 */
export function repeated(size: number, value: number | bigint): Expr {
  const bits = BigInt(value);
  return vectorConstant((i) => Number((bits >> BigInt((i % (1 << size)) * 8)) & 0xffn));
}

/** Builds a vector whose lane `i` is lane `pick(i)` of the sources, numbered through from the first. */
export function permute(size: number, sources: readonly Expr[], pick: (lane: number) => number): Expr {
  const bytes = BYTES.map((i) => (pick(i >> size) << size) + (i % (1 << size)));
  const shuffle = (first: Expr, second: Expr, indices: number[]): Expr =>
    applyWith("i8x16", "shuffle", indices, first, second);
  let result = shuffle(
    sources[0],
    sources[1] ?? sources[0],
    bytes.map((byte) => byte % 32),
  );
  for (let s = 2; s < sources.length; s++) {
    result = shuffle(
      result,
      sources[s],
      bytes.map((byte, i) => (byte >> 4 === s ? 16 + (byte % 16) : i)),
    );
  }
  return result;
}

export function duplicateLane(size: number, vector: Expr, index: number): Expr {
  return permute(size, [vector], () => index);
}

/** `target` with one lane replaced by a lane of `source`. */
export function copyLane(size: number, target: Expr, to: number, source: Expr, from: number): Expr {
  // V8 makes one host instruction of this, and three of the shuffle.
  const shape = FLOAT_SHAPES[size];
  if (shape) return applyWith(shape, "replace_lane", [to], target, applyWith(shape, "extract_lane", [from], source));
  return permute(size, [target, source], (i) => (i === to ? (16 >> size) + from : i));
}

/** Keeps the first `bytes` bytes and clears the rest. */
export function truncateVector(vector: Expr, bytes: number): Expr {
  return bytes === 16 ? vector : permute(0, [vector, ZEROS], (i) => (i < bytes ? i : 16 + i));
}

/** A lane as an i64 if it has 64 bits, and else as an i32. */
export function getLane(size: number, vector: Expr, index: number, signed = false): Expr {
  return applyWith(SHAPES[size], signed && size < 2 ? "extract_lane_s" : "extract_lane", [index], vector);
}

export function setLane(size: number, vector: Expr, index: number, value: Expr): Expr {
  return applyWith(SHAPES[size], "replace_lane", [index], vector, value);
}

export function splat(size: number, value: Expr): Expr {
  return apply(SHAPES[size], "splat", value);
}

export function fromLanes(size: number, values: readonly Expr[]): Expr {
  return values.reduce(
    (vector, value, i) => (i === 0 ? vector : setLane(size, vector, i, value)),
    splat(size, values[0]),
  );
}

/** Takes each bit from `ones` where the mask has a 1, and from `zeros` elsewhere. */
export function choose(mask: Expr, ones: Expr, zeros: Expr): Expr {
  return apply("v128", "bitselect", ones, zeros, mask);
}

export function andNot(vector: Expr, mask: Expr): Expr {
  return vector.op("andnot", mask);
}

/**
 * The meaning of a SIMD instruction, on lanes of its (narrower) element size. `accumulator` is the destination's old
 * value. The operands are cheap to evaluate more than once.
 */
export type LaneOperation = (l: Lanes, x: Expr, y: Expr, accumulator: Expr) => Expr;

export class Lanes {
  readonly bits: number;
  private readonly shape: string;

  constructor(
    readonly b: Builder,
    readonly size: number,
    /** How many lanes count. */
    readonly count: number,
    readonly isUnsigned = false,
    /** The floating-point control bits that apply. */
    readonly floatControl = b.environment.floatControl,
  ) {
    this.bits = 8 << size;
    this.shape = SHAPES[size];
  }

  get signed(): Lanes {
    return new Lanes(this.b, this.size, this.count, false, this.floatControl);
  }

  get unsigned(): Lanes {
    return new Lanes(this.b, this.size, this.count, true, this.floatControl);
  }

  /** The same number of lanes, of another size. */
  resized(size: number): Lanes {
    return new Lanes(this.b, size, this.count, this.isUnsigned, this.floatControl);
  }

  get wide(): Lanes {
    return this.resized(this.size + 1);
  }

  let(value: Expr): Expr {
    return this.b.let(value);
  }

  constant(value: number | bigint): Expr {
    return repeated(this.size, value);
  }

  get signBit(): Expr {
    return this.constant(1n << BigInt(this.bits - 1));
  }

  op(name: string, ...operands: Expr[]): Expr {
    return apply(this.shape, name, ...operands);
  }

  /** The signed or unsigned variant of an instruction, if WebAssembly has it for this size. */
  native(name: string, ...operands: Expr[]): Expr | undefined {
    const variant = this.variant(name);
    return hasOpcode(this.shape, variant) ? this.op(variant, ...operands) : undefined;
  }

  add(x: Expr, y: Expr): Expr {
    return this.op("add", x, y);
  }

  sub(x: Expr, y: Expr): Expr {
    return this.op("sub", x, y);
  }

  mul(x: Expr, y: Expr): Expr {
    if (this.size > 0) return this.op("mul", x, y);
    return this.evens(apply("i16x8", "extmul_low_u", x, y), apply("i16x8", "extmul_high_u", x, y));
  }

  shl(x: Expr, amount: number): Expr {
    return amount >= this.bits ? ZEROS : this.op("shl", x, i32(amount));
  }

  shr(x: Expr, amount: number): Expr {
    if (amount >= this.bits && this.isUnsigned) return ZEROS;
    return this.op(this.variant("shr"), x, i32(Math.min(amount, this.bits - 1)));
  }

  /** Comparisons give a mask: all ones in each lane for which they hold. */
  equal(x: Expr, y: Expr): Expr {
    return this.op("eq", x, y);
  }

  differs(x: Expr, y: Expr): Expr {
    return this.op("ne", x, y);
  }

  greater(x: Expr, y: Expr): Expr {
    return this.native("gt", x, y) ?? this.op("gt_s", x.xor(this.signBit), y.xor(this.signBit));
  }

  isNegative(x: Expr): Expr {
    return this.op("lt_s", x, ZEROS);
  }

  min(x: Expr, y: Expr): Expr {
    return this.native("min", x, y) ?? choose(this.greater(x, y), y, x);
  }

  max(x: Expr, y: Expr): Expr {
    return this.native("max", x, y) ?? choose(this.greater(x, y), x, y);
  }

  /** The lower half's lanes, extended to twice the size. */
  widen(x: Expr): Expr {
    return this.wide.op(this.variant("extend_low"), x);
  }

  multiplyLong(x: Expr, y: Expr): Expr {
    return this.wide.op(this.variant("extmul_low"), x, y);
  }

  /** The even-numbered lanes of two vectors; that is, their wide lanes truncated. */
  evens(x: Expr, y: Expr): Expr {
    return permute(this.size, [x, y], (i) => i * 2);
  }

  narrow(x: Expr): Expr {
    return this.evens(x, ZEROS);
  }

  /** Clears the lanes that do not count. */
  active(x: Expr): Expr {
    return truncateVector(x, this.count << this.size);
  }

  /** Records, for the QC bit, the lanes in which an operation saturated. Returns the mask. */
  saturates(mask: Expr): Expr {
    const lanes = this.let(mask);
    this.b.set(this.b.saturation, this.b.saturation.or(this.active(lanes)));
    return lanes;
  }

  private variant(name: string): string {
    return name + (this.isUnsigned ? "_u" : "_s");
  }
}
