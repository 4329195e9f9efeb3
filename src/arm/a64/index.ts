/** The A64 front end. */
import { DecodeTable } from "../decode-table.js";
import { MemoryFault } from "../memory.js";
import type { Builder } from "../translate/builder.js";
import { CONTROL } from "./control.js";
import { CRYPTOGRAPHY } from "./cryptography.js";
import { DATA_PROCESSING } from "./data-processing.js";
import { FLOATING_POINT } from "./floating-point.js";
import { LOAD_STORE } from "./load-store.js";
import { SIMD_ARITHMETIC } from "./simd-arithmetic.js";
import { SIMD_LOAD_STORE } from "./simd-load-store.js";
import { SIMD_MOVES } from "./simd-moves.js";

export const A64_TABLE = new DecodeTable(
  [
    DATA_PROCESSING,
    CONTROL,
    LOAD_STORE,
    SIMD_LOAD_STORE,
    FLOATING_POINT,
    CRYPTOGRAPHY,
    SIMD_MOVES,
    SIMD_ARITHMETIC,
  ].flat(),
  0x1fe0_0000,
);

export function translateA64(b: Builder): void {
  if (b.pc % 4 !== 0) throw new MemoryFault(b.pc, "execute", "misaligned");
  A64_TABLE.translate(b, b.fetch() | (b.fetch() << 16));
}
