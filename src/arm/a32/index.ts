/**
 * The AArch32 front end. Thumb's floating-point and SIMD encodings are A32's with the top byte rearranged, so they are
 * rewritten and looked up in the A32 tables.
 */
import { DecodeTable } from "../decode-table.js";
import { ALWAYS, conditionally } from "../integer/flags.js";
import { MemoryFault } from "../memory.js";
import type { Builder } from "../translate/builder.js";
import { ARM, ARM_UNCONDITIONAL } from "./arm.js";
import { NEON_LOAD_STORE } from "./neon-load-store.js";
import { NEON } from "./neon.js";
import { isThumb } from "./operations.js";
import { THUMB_16 } from "./thumb16.js";
import { THUMB_32 } from "./thumb32.js";
import { COPROCESSOR, VFP_UNCONDITIONAL } from "./vfp.js";

export const AARCH32_TABLES = {
  conditional: new DecodeTable([...ARM, ...COPROCESSOR], 0x0ff0_0010),
  unconditional: new DecodeTable(
    [...ARM_UNCONDITIONAL, ...VFP_UNCONDITIONAL, ...NEON, ...NEON_LOAD_STORE],
    0x0f80_0f10,
  ),
  thumb16: new DecodeTable(THUMB_16, 0xfe00),
  thumb32: new DecodeTable(THUMB_32, 0x1ff0_8000),
};

const { conditional, unconditional, thumb16, thumb32 } = AARCH32_TABLES;
const UNCONDITIONAL = 15;

function translateArm(b: Builder, word: number): void {
  if (word >>> 28 === UNCONDITIONAL) unconditional.translate(b, word);
  else conditionally(b, word >>> 28, () => conditional.translate(b, word));
}

function translateThumb(b: Builder, first: number): void {
  if (first < 0xe800) return thumb16.translate(b, first);
  const word = (first << 16) | b.fetch();
  const rest = word & 0x00ff_ffff;
  if ((first & 0xef00) === 0xef00) translateArm(b, 0xf200_0000 | ((first & 0x1000) << 12) | rest);
  else if ((first & 0xff10) === 0xf900) translateArm(b, 0xf400_0000 | rest);
  else if ((first & 0xec00) === 0xec00) translateArm(b, word);
  else thumb32.translate(b, word);
}

export function translateAArch32(b: Builder): void {
  if ((b.pc & 3) === 2) throw new MemoryFault(b.pc, "execute", "misaligned");
  const first = b.fetch();
  if (!isThumb(b)) return translateArm(b, first | (b.fetch() << 16));
  const state = b.itState;
  conditionally(b, state === 0 ? ALWAYS : state >> 4, () => translateThumb(b, first));
  if (state !== 0) b.itState = (state & 7) === 0 ? 0 : (state & 0xe0) | ((state << 1) & 0x1f);
}
