/** A64's integer data-processing instructions, with an immediate or with registers. */
import { demand, encoding, signExtend } from "../decode-table.js";
import { crc32, divide, multiplyHigh, reverse } from "../integer/arithmetic.js";
import { add, addWithCarry, C, condition, flag, N, setFlag, setSignAndZero, subtract, V, Z } from "../integer/flags.js";
import type { Builder } from "../translate/builder.js";
import { constant, type Expr, i32, i64 } from "../wasm/expr.js";
import { extendedRegister, setX, setXOrSp, typeOf, x, xOrSp } from "./registers.js";

const SHIFTS = ["shl", "shr_u", "shr_s", "rotr"];
const LOGICAL = ["and", "or", "xor", "and"];
const ANDS = 3;

function ones(width: number): bigint {
  return (1n << BigInt(width)) - 1n;
}

/** DecodeBitMasks: a rotated run of ones, repeated. */
function bitMask(wide: number, rotation: number, run: number): bigint {
  const log = 31 - Math.clz32((wide << 6) | (~run & 0x3f));
  const size = 1 << log;
  demand(log >= 1 && (run + 1) % size !== 0);
  const element = ones((run % size) + 1) << BigInt(size - (rotation % size));
  return ((element | (element >> BigInt(size))) & ones(size)) * (ones(64) / ones(size));
}

function shiftedRegister(b: Builder, sf: number, m: number, shift: number, amount: number): Expr {
  demand(sf || amount < 32);
  return amount === 0 ? x(b, sf, m) : x(b, sf, m).op(SHIFTS[shift], amount);
}

function addOrSubtract(b: Builder, op: number, setsFlags: number, left: Expr, right: Expr): Expr {
  return (op ? subtract : add)(b, left, right, setsFlags === 1);
}

function logical(b: Builder, opc: number, left: Expr, right: Expr): Expr {
  const result = opc === 1 ? left.or(right) : left.op(LOGICAL[opc], right);
  if (opc !== ANDS) return result;
  setFlag(b, C, i32(0));
  setFlag(b, V, i32(0));
  return setSignAndZero(b, result);
}

/** Runs `compare` if a condition holds, and else sets the flags to an immediate. */
export function conditionalCompare(b: Builder, cond: number, nzcv: number, compare: () => void): void {
  const holds = b.temporary(condition(b, cond));
  compare();
  for (const n of [N, Z, C, V]) setFlag(b, n, holds.select(flag(b, n), (nzcv >> (3 - n)) & 1));
}

export const DATA_PROCESSING = [
  encoding("adr", "page lo:2 10000 hi:19 d:5", (b, { page, lo, hi, d }) => {
    const offset = signExtend((hi << 2) | lo, 21);
    setX(b, d, i64(page ? (b.pc & ~0xfff) + offset * 0x1000 : b.pc + offset));
  }),
  encoding("add/sub (immediate)", "sf op S 100010 sh imm:12 n:5 d:5", (b, { sf, op, S, sh, imm, n, d }) => {
    (S ? setX : setXOrSp)(b, d, addOrSubtract(b, op, S, xOrSp(b, sf, n), constant(typeOf(sf), imm << (sh * 12))));
  }),
  encoding("logical (immediate)", "sf opc:2 100100 N r:6 s:6 n:5 d:5", (b, { sf, opc, N, r, s, n, d }) => {
    demand(sf || !N);
    (opc === ANDS ? setX : setXOrSp)(b, d, logical(b, opc, x(b, sf, n), constant(typeOf(sf), bitMask(N, r, s))));
  }),
  encoding("movn/movz/movk", "sf opc:2 100101 hw:2 imm:16 d:5", (b, { sf, opc, hw, imm, d }) => {
    demand(opc !== 1 && (sf || hw < 2));
    const shift = BigInt(hw * 16);
    const value = constant(typeOf(sf), opc === 0 ? ~(BigInt(imm) << shift) : BigInt(imm) << shift);
    setX(
      b,
      d,
      opc === 3
        ? x(b, sf, d)
            .and(~(0xffffn << shift))
            .or(value)
        : value,
    );
  }),
  encoding("sbfm/bfm/ubfm", "sf opc:2 100110 N r:6 s:6 n:5 d:5", (b, { sf, opc, N, r, s, n, d }) => {
    const bits = 32 << sf;
    demand(opc !== 3 && N === sf && r < bits && s < bits);
    const signed = opc === 0;
    const source = x(b, sf, n);
    const [from, to, width] = s >= r ? [r, 0, s - r + 1] : [0, bits - r, s + 1];
    const lowered = signed ? source.asr(from) : source.lsr(from);
    const field = (Math.max(from, to) + width === bits ? lowered : lowered.extend(width, signed)).shl(to);
    setX(
      b,
      d,
      opc === 1
        ? x(b, sf, d)
            .and(~(ones(width) << BigInt(to)))
            .or(field)
        : field,
    );
  }),
  encoding("extr", "sf 00100111 N 0 m:5 lsb:6 n:5 d:5", (b, { sf, N, m, lsb, n, d }) => {
    demand(N === sf && lsb < 32 << sf);
    const low = x(b, sf, m);
    setX(b, d, n === m || lsb === 0 ? low.ror(lsb) : low.lsr(lsb).or(x(b, sf, n).shl(low.bits - lsb)));
  }),

  encoding(
    "logical (register)",
    "sf opc:2 01010 shift:2 N m:5 imm:6 n:5 d:5",
    (b, { sf, opc, shift, N, m, imm, n, d }) => {
      const operand = shiftedRegister(b, sf, m, shift, imm);
      setX(b, d, logical(b, opc, x(b, sf, n), N ? operand.not() : operand));
    },
  ),
  encoding(
    "add/sub (shifted)",
    "sf op S 01011 shift:2 0 m:5 imm:6 n:5 d:5",
    (b, { sf, op, S, shift, m, imm, n, d }) => {
      demand(shift !== 3);
      setX(b, d, addOrSubtract(b, op, S, x(b, sf, n), shiftedRegister(b, sf, m, shift, imm)));
    },
  ),
  encoding(
    "add/sub (extended)",
    "sf op S 01011001 m:5 option:3 imm:3 n:5 d:5",
    (b, { sf, op, S, m, option, imm, n, d }) => {
      demand(imm <= 4);
      (S ? setX : setXOrSp)(b, d, addOrSubtract(b, op, S, xOrSp(b, sf, n), extendedRegister(b, sf, m, option, imm)));
    },
  ),
  encoding("adc/sbc", "sf op S 11010000 m:5 000000 n:5 d:5", (b, { sf, op, S, m, n, d }) => {
    setX(b, d, addWithCarry(b, x(b, sf, n), op ? x(b, sf, m).not() : x(b, sf, m), S === 1));
  }),
  encoding("ccmn/ccmp", "sf op 111010010 m:5 cond:4 imm 0 n:5 0 nzcv:4", (b, { sf, op, m, cond, imm, n, nzcv }) => {
    const operand = imm ? constant(typeOf(sf), m) : x(b, sf, m);
    conditionalCompare(b, cond, nzcv, () => addOrSubtract(b, op, 1, x(b, sf, n), operand));
  }),
  encoding(
    "csel/csinc/csinv/csneg",
    "sf inv 011010100 m:5 cond:4 0 inc n:5 d:5",
    (b, { sf, inv, m, cond, inc, n, d }) => {
      const other = x(b, sf, m);
      setX(b, d, condition(b, cond).select(x(b, sf, n), (inv ? other.not() : other).add(inc)));
    },
  ),
  encoding("udiv/sdiv", "sf 0011010110 m:5 00001 signed n:5 d:5", (b, { sf, m, signed, n, d }) => {
    setX(b, d, divide(x(b, sf, n), x(b, sf, m), signed === 1));
  }),
  encoding("lslv/lsrv/asrv/rorv", "sf 0011010110 m:5 0010 shift:2 n:5 d:5", (b, { sf, m, shift, n, d }) => {
    setX(b, d, x(b, sf, n).op(SHIFTS[shift], x(b, sf, m)));
  }),
  encoding("crc32", "sf 0011010110 m:5 010 c size:2 n:5 d:5", (b, { sf, m, c, size, n, d }) => {
    demand((size === 3) === (sf === 1));
    setX(b, d, crc32(b, x(b, 0, n), x(b, sf, m), 1 << size, c));
  }),
  encoding("rbit/rev", "sf 1011010110 00000 0000 size:2 n:5 d:5", (b, { sf, size, n, d }) => {
    demand(sf || size < 3);
    setX(b, d, size === 0 ? reverse(b, x(b, sf, n), 1, 32 << sf) : reverse(b, x(b, sf, n), 8, 8 << size));
  }),
  encoding("clz/cls", "sf 1011010110 00000 00010 sign n:5 d:5", (b, { sf, sign, n, d }) => {
    const value = x(b, sf, n);
    setX(b, d, sign ? value.xor(value.asr(1)).op("clz").sub(1) : value.op("clz"));
  }),
  encoding("madd/msub", "sf 0011011000 m:5 sub a:5 n:5 d:5", (b, { sf, m, sub, a, n, d }) => {
    const product = x(b, sf, n).mul(x(b, sf, m));
    setX(b, d, sub ? x(b, sf, a).sub(product) : product.add(x(b, sf, a)));
  }),
  encoding("maddl/msubl", "10011011 U 01 m:5 sub a:5 n:5 d:5", (b, { U, m, sub, a, n, d }) => {
    const product = x(b, 0, n)
      .to("i64", !U)
      .mul(x(b, 0, m).to("i64", !U));
    setX(b, d, sub ? x(b, 1, a).sub(product) : product.add(x(b, 1, a)));
  }),
  encoding("smulh/umulh", "10011011 U 10 m:5 0 11111 n:5 d:5", (b, { U, m, n, d }) => {
    setX(b, d, multiplyHigh(b, x(b, 1, n), x(b, 1, m), !U));
  }),
];
