/** A64's Advanced SIMD copies, permutations, table look-ups and immediates. */
import { demand, encoding } from "../decode-table.js";
import { decodeElement, modifiedImmediate } from "../simd/instructions.js";
import { lookUp, pick, transpose, unzip, zip } from "../simd/integer.js";
import { copyLane, duplicateLane, getLane, Lanes, setLane, splat } from "../simd/lanes.js";
import { setV, setX, typeOf, x } from "./registers.js";

const PERMUTATIONS = [undefined, unzip, transpose, zip];

export const SIMD_MOVES = [
  encoding("dup (element)", "0 Q 0 scalar 1110000 imm:5 000001 n:5 d:5", (b, { Q, scalar, imm, n, d }) => {
    const { size, index } = decodeElement(imm);
    demand(Q || (size < 3 && !scalar));
    setV(b, d, duplicateLane(size, b.vector(n), index), scalar ? 1 << size : 8 << Q);
  }),
  encoding("dup (general)", "0 Q 001110000 imm:5 000011 n:5 d:5", (b, { Q, imm, n, d }) => {
    const { size } = decodeElement(imm);
    demand(Q || size < 3);
    setV(b, d, splat(size, x(b, Number(size === 3), n)), 8 << Q);
  }),
  encoding("smov/umov", "0 Q 001110000 imm:5 001 U 11 n:5 d:5", (b, { Q, imm, U, n, d }) => {
    const { size, index } = decodeElement(imm);
    demand(U ? (size === 3) === (Q === 1) : size < 2 + Q);
    setX(b, d, getLane(size, b.vector(n), index, !U).to(typeOf(Q), !U));
  }),
  encoding("ins (general)", "01001110000 imm:5 000111 n:5 d:5", (b, { imm, n, d }) => {
    const { size, index } = decodeElement(imm);
    setV(b, d, setLane(size, b.vector(d), index, x(b, Number(size === 3), n)));
  }),
  encoding("ins (element)", "01101110000 imm:5 0 from:4 1 n:5 d:5", (b, { imm, from, n, d }) => {
    const { size, index } = decodeElement(imm);
    setV(b, d, copyLane(size, b.vector(d), index, b.vector(n), from >> size));
  }),
  encoding("uzp/trn/zip", "0 Q 001110 size:2 0 m:5 0 part op:2 10 n:5 d:5", (b, { Q, size, m, part, op, n, d }) => {
    const permutation = PERMUTATIONS[op];
    demand(permutation && (Q || size < 3));
    setV(b, d, permutation(new Lanes(b, size, (8 << Q) >> size), b.vector(n), b.vector(m), part), 8 << Q);
  }),
  encoding("ext", "0 Q 101110000 m:5 0 first:4 0 n:5 d:5", (b, { Q, m, first, n, d }) => {
    demand(first < 8 << Q);
    setV(
      b,
      d,
      pick(new Lanes(b, 0, 8 << Q), b.vector(n), b.vector(m), (i) => i + first),
      8 << Q,
    );
  }),
  encoding("tbl/tbx", "0 Q 001110000 m:5 0 len:2 keeps 00 n:5 d:5", (b, { Q, m, len, keeps, n, d }) => {
    const table = Array.from({ length: len + 1 }, (_, i) => b.vector((n + i) % 32));
    setV(
      b,
      d,
      lookUp(new Lanes(b, 0, 8 << Q), table, table.length * 16, b.vector(m), keeps ? b.vector(d) : undefined),
      8 << Q,
    );
  }),
  encoding("movi to fmov", "0 Q op 0111100000 imm:3 cmode:4 01 imm:5 d:5", (b, { Q, op, imm, cmode, d }) => {
    demand(Q || !op || cmode !== 15);
    setV(b, d, modifiedImmediate(op, cmode, imm, b.vector(d)), 8 << Q);
  }),
];
