/** NEON's loads and stores of structures: VLD1 to VLD4 and VST1 to VST4. Alignment qualifiers are taken on trust. */
import { demand, encoding, type Fields } from "../decode-table.js";
import { loadLane, loadStructures, loadToAllLanes, storeLane, storeStructures } from "../simd/transfer.js";
import type { Builder } from "../translate/builder.js";
import type { Expr } from "../wasm/expr.js";
import { PC, r, setR, SP } from "./operations.js";
import { DOUBLE, locate, QUAD, read, SINGLE, write } from "./vector-registers.js";

/** By type: how many registers are interleaved, their spacing, how many times over, and the alignments allowed. */
const MULTIPLE = [
  { members: 4, spacing: 1, repeats: 1, alignments: 4 },
  { members: 4, spacing: 2, repeats: 1, alignments: 4 },
  { members: 1, spacing: 1, repeats: 4, alignments: 4 },
  { members: 2, spacing: 2, repeats: 2, alignments: 4 },
  { members: 3, spacing: 1, repeats: 1, alignments: 2 },
  { members: 3, spacing: 2, repeats: 1, alignments: 2 },
  { members: 1, spacing: 1, repeats: 3, alignments: 2 },
  { members: 1, spacing: 1, repeats: 1, alignments: 2 },
  { members: 2, spacing: 1, repeats: 1, alignments: 3 },
  { members: 2, spacing: 2, repeats: 1, alignments: 3 },
  { members: 1, spacing: 1, repeats: 2, alignments: 3 },
];

/** Checks the access, lets `move` make it, and advances the base: by nothing, the length or a register. */
function access(b: Builder, { L, n, m }: Fields<"L" | "n" | "m">, length: number, move: (address: Expr) => void): void {
  demand(n !== PC);
  move(b.access(r(b, n), 0, length, !L));
  if (m !== PC) setR(b, n, r(b, n).add(m === SP ? length : r(b, m)));
}

function registerList(first: number, length: number, spacing: number): number[] {
  return Array.from({ length }, (_, i) => first + i * spacing);
}

export const NEON_LOAD_STORE = [
  encoding("vld/vst (multiple structures)", "11110100 0 d L 0 n:4 d:4 type:4 size:2 align:2 m:4", (b, f) => {
    demand(f.type < MULTIPLE.length);
    const { members, spacing, repeats, alignments } = MULTIPLE[f.type];
    demand(f.align < alignments && (f.size < DOUBLE || members === 1));
    // Plain loads and stores of whole Q registers are by far the commonest.
    const step = members === 1 && (f.d | repeats) % 2 === 0 ? 2 : 1;
    const layout = { members, size: f.size, registerSize: step === 2 ? QUAD : DOUBLE };
    const { registerSize } = layout;
    access(b, f, members * repeats * 8, (address) => {
      for (let i = 0; i < repeats; i += step) {
        const registers = registerList(f.d + i, members, spacing);
        demand(f.d + i < 32);
        const offset = i * members * 8;
        if (f.L)
          loadStructures(b, layout, address, offset).forEach((value, j) => write(b, registerSize, registers[j], value));
        else
          storeStructures(
            b,
            layout,
            registers.map((n) => read(b, registerSize, n)),
            address,
            offset,
          );
      }
    });
  }),
  encoding("vld (all lanes)", "11110100 1 d L 0 n:4 d:4 11 last:2 size:2 T a m:4", (b, f) => {
    const members = f.last + 1;
    const isValid = f.size === DOUBLE ? members === 4 && f.a : !f.a || (members === 1 ? f.size > 0 : members !== 3);
    demand(f.L && isValid);
    const size = Math.min(f.size, SINGLE);
    const registers = members === 1 ? registerList(f.d, f.T + 1, 1) : registerList(f.d, members, f.T + 1);
    access(b, f, members << size, (address) => {
      registers.forEach((n, i) => write(b, DOUBLE, n, loadToAllLanes(size, address, (i % members) << size)));
    });
  }),
  encoding("vld/vst (one lane)", "11110100 1 d L 0 n:4 d:4 size:2 last:2 place:4 m:4", (b, f) => {
    const { size, last, place } = f;
    const spacing = size > 0 && place & (1 << size) ? 2 : 1;
    const align = place & (size === SINGLE ? 3 : 1);
    const alignments = [[[0], [0, 1], [0, 3]][size], [0, 1], [0], [0, 1, 2]][last];
    demand(size < DOUBLE && (last > 0 || spacing === 1) && alignments.includes(align));
    access(b, f, (last + 1) << size, (address) => {
      registerList(f.d, last + 1, spacing).forEach((n, i) => {
        const [q, lane] = locate(DOUBLE, n, size, place >> (size + 1));
        if (f.L) b.set(b.vector(q), loadLane(b.vector(q), size, lane, address, i << size));
        else b.effect(storeLane(b.vector(q), size, lane, address, i << size));
      });
    });
  }),
];
