/** A64's encodings of the AES and SHA instructions. */
import { demand, encoding, type Fields } from "../decode-table.js";
import { AES, SHA_THREE_REGISTERS, SHA_TWO_REGISTERS } from "../simd/cryptography.js";
import { type LaneOperation, Lanes } from "../simd/lanes.js";
import type { Builder } from "../translate/builder.js";
import { setV } from "./registers.js";

function operate(
  b: Builder,
  operations: readonly LaneOperation[],
  { op, n, d }: Fields<"op" | "n" | "d">,
  m = n,
): void {
  demand(op < operations.length);
  setV(b, d, operations[op](new Lanes(b, 2, 4), b.vector(n), b.vector(m), b.vector(d)));
}

export const CRYPTOGRAPHY = [
  encoding("aes", "01001110 00 10100 001 op:2 10 n:5 d:5", (b, f) => operate(b, AES, f)),
  encoding("sha (three registers)", "01011110 00 0 m:5 0 op:3 00 n:5 d:5", (b, f) =>
    operate(b, SHA_THREE_REGISTERS, f, f.m),
  ),
  encoding("sha (two registers)", "01011110 00 10100 000 op:2 10 n:5 d:5", (b, f) => operate(b, SHA_TWO_REGISTERS, f)),
];
