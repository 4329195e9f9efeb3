/**
 * WebAssembly's numeric and vector instructions by name, listed as the runs in which the specification numbers them.
 */

export type ValueType = "i32" | "i64" | "f32" | "f64" | "v128";

export interface Opcode {
  readonly code: readonly number[];
  /** Meaningless for a store. */
  readonly type: ValueType;
}

export const TYPE_CODES: Record<ValueType, number> = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c, v128: 0x7b };

/** Control and variable instructions. */
export const Op = {
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  brTable: 0x0e,
  return: 0x0f,
  call: 0x10,
  returnCall: 0x12,
  returnCallIndirect: 0x13,
  select: 0x1b,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
  /** The type of a block that yields nothing. */
  void: 0x40,
} as const;

const INTEGER_TESTS = "eqz eq ne lt_s lt_u gt_s gt_u le_s le_u ge_s ge_u";
const LANE_TESTS = INTEGER_TESTS.slice("eqz ".length);
const FLOAT_TESTS = "eq ne lt gt le ge";
const INTEGER_ARITHMETIC = "clz ctz popcnt add sub mul div_s div_u rem_s rem_u and or xor shl shr_s shr_u rotl rotr";
const FLOAT_ARITHMETIC = "abs neg ceil floor trunc nearest sqrt add sub mul div min max copysign";
const EXTEND = "extend_low_s extend_high_s extend_low_u extend_high_u shl shr_s shr_u add";
const EXTMUL = "extmul_low_s extmul_high_s extmul_low_u extmul_high_u";
const SATURATING = "add_sat_s add_sat_u sub sub_sat_s sub_sat_u";
const TRUNCATE = "trunc_sat_f32_s trunc_sat_f32_u trunc_sat_f64_s trunc_sat_f64_u";
const CONVERT = "convert_i32_s convert_i32_u convert_i64_s convert_i64_u";

/** The first opcode, the names' prefix, the names ("-" skips one), and the result if the prefix does not tell it. */
type Run = readonly [first: number, shape: string, names: string, type?: ValueType];

const PLAIN: Run[] = [
  [0x28, "i32", "load - - - load8_s load8_u load16_s load16_u - - - - - - store - - - store8 store16"],
  [0x29, "i64", "load - - - - - - load8_s load8_u load16_s load16_u load32_s load32_u - store"],
  [0x3c, "i64", "store8 store16 store32"],
  [0x45, "i32", INTEGER_TESTS],
  [0x50, "i64", INTEGER_TESTS, "i32"],
  [0x5b, "f32", FLOAT_TESTS, "i32"],
  [0x61, "f64", FLOAT_TESTS, "i32"],
  [0x67, "i32", INTEGER_ARITHMETIC],
  [0x79, "i64", INTEGER_ARITHMETIC],
  [0x8b, "f32", FLOAT_ARITHMETIC],
  [0x99, "f64", FLOAT_ARITHMETIC],
  [0xa7, "i32", "wrap_i64"],
  [0xac, "i64", "extend_i32_s extend_i32_u"],
  [0xb2, "f32", CONVERT],
  [0xb7, "f64", CONVERT],
  [0xc0, "i32", "extend8_s extend16_s"],
  [0xc2, "i64", "extend8_s extend16_s extend32_s"],
];

const MISCELLANEOUS: Run[] = [
  [0, "i32", TRUNCATE],
  [4, "i64", TRUNCATE],
];

// Where an operation has one source shape only, its name leaves that shape out.
const VECTOR: Run[] = [
  [0x00, "v128", "load - - - - - - load8_splat load16_splat load32_splat load64_splat store const"],
  [0x0d, "i8x16", "shuffle swizzle splat - - - - - - - replace_lane"],
  [0x10, "i16x8", "splat - - - - - - - - - replace_lane"],
  [0x11, "i32x4", "splat - - - - - - - - - - replace_lane"],
  [0x12, "i64x2", "splat - - - - - - - - - - - replace_lane"],
  [0x13, "f32x4", "splat - - - - - - - - - - - - replace_lane"],
  [0x14, "f64x2", "splat - - - - - - - - - - - - - replace_lane"],
  [0x15, "i8x16", "extract_lane_s extract_lane", "i32"],
  [0x18, "i16x8", "extract_lane_s extract_lane", "i32"],
  [0x1b, "i32x4", "extract_lane", "i32"],
  [0x1d, "i64x2", "extract_lane", "i64"],
  [0x1f, "f32x4", "extract_lane", "f32"],
  [0x21, "f64x2", "extract_lane", "f64"],
  [0x23, "i8x16", LANE_TESTS],
  [0x2d, "i16x8", LANE_TESTS],
  [0x37, "i32x4", LANE_TESTS],
  [0x41, "f32x4", FLOAT_TESTS],
  [0x47, "f64x2", FLOAT_TESTS],
  [0x4d, "v128", "not and andnot or xor bitselect"],
  [0x53, "v128", "any_true", "i32"],
  [0x5c, "v128", "load32_zero load64_zero"],
  [0x5e, "f32x4", "demote - - - - - - - - ceil floor trunc nearest"],
  [0x5f, "f64x2", "promote"],
  [0x60, "i8x16", "abs neg popcnt"],
  [0x6b, "i8x16", `shl shr_s shr_u add ${SATURATING} - - min_s min_u max_s max_u - avgr_u`],
  [0x74, "f64x2", "ceil floor - - - - trunc"],
  [0x7c, "i16x8", "extadd_pairwise_s extadd_pairwise_u - - abs neg"],
  [0x7e, "i32x4", "extadd_pairwise_s extadd_pairwise_u"],
  [0x87, "i16x8", `${EXTEND} ${SATURATING} - mul min_s min_u max_s max_u - avgr_u ${EXTMUL}`],
  [0x94, "f64x2", "nearest"],
  [0xa0, "i32x4", `abs neg - - - - - ${EXTEND} - - sub - - - mul min_s min_u max_s max_u - - ${EXTMUL}`],
  [0xc0, "i64x2", `abs neg - - - - - ${EXTEND} - - sub - - - mul eq ne lt_s gt_s le_s ge_s ${EXTMUL}`],
  [0xe0, "f32x4", "abs neg - sqrt add sub mul div min max"],
  [0xec, "f64x2", "abs neg - sqrt add sub mul div min max"],
  [0xf8, "i32x4", "trunc_sat_s trunc_sat_u"],
  [0xfa, "f32x4", "convert_s convert_u"],
  [0x105, "f32x4", "relaxed_madd"],
  [0x107, "f64x2", "relaxed_madd"],
];

export function unsignedLeb128(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsignedLeb128(value >>> 7)];
}

function tabulate(): Record<string, Record<string, Opcode | undefined>> {
  const shapes: Record<string, Record<string, Opcode>> = {};
  const add = (runs: Run[], encode: (value: number) => number[]): void => {
    for (const [first, shape, names, type = shape in TYPE_CODES ? (shape as ValueType) : "v128"] of runs) {
      names.split(" ").forEach((name, i) => {
        // Loads and stores end with their alignment, for which we promise nothing.
        const code = encode(first + i).concat(/^(load|store)/.test(name) ? [0] : []);
        if (name !== "-") (shapes[shape] ??= {})[name] = { code, type };
      });
    }
  };
  add(PLAIN, (value) => [value]);
  add(MISCELLANEOUS, (value) => [0xfc, value]);
  add(VECTOR, (value) => [0xfd, ...unsignedLeb128(value)]);
  return shapes;
}

const OPCODES = tabulate();

export function hasOpcode(shape: string, name: string): boolean {
  return OPCODES[shape][name] !== undefined;
}

export function opcode(shape: string, name: string): Opcode {
  const found = OPCODES[shape][name];
  if (!found) throw new Error(`WebAssembly has no ${shape}.${name}`);
  return found;
}
