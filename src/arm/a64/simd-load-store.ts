/** A64's loads and stores of structures: LD1 to LD4 and ST1 to ST4. */
import { demand, encoding, type Fields, reject } from "../decode-table.js";
import { loadLane, loadStructures, loadToAllLanes, storeLane, storeStructures } from "../simd/transfer.js";
import type { Builder } from "../translate/builder.js";
import type { Expr } from "../wasm/expr.js";
import { setV, ZERO } from "./registers.js";

/** By opcode: how many registers are interleaved, and how many times over. */
const MULTIPLE: Record<number, readonly [members: number, repeats: number] | undefined> = {
  0b0000: [4, 1],
  0b0010: [1, 4],
  0b0100: [3, 1],
  0b0110: [1, 3],
  0b0111: [1, 1],
  0b1000: [2, 1],
  0b1010: [1, 2],
};

/** Checks the access, lets `move` make it, and advances the base if the form is post-indexed. */
function access(
  b: Builder,
  { post, L, m, n }: Fields<"post" | "L" | "m" | "n">,
  length: number,
  move: (address: Expr) => void,
): void {
  demand(post || m === 0);
  const base = b.general(n);
  move(b.access(base, 0, length, !L));
  if (post) b.set(base, base.add(m === ZERO ? length : b.general(m)));
}

function registerList(first: number, length: number): number[] {
  return Array.from({ length }, (_, i) => (first + i) % 32);
}

export const SIMD_LOAD_STORE = [
  encoding("ld/st (multiple structures)", "0 Q 001100 post L 0 m:5 opcode:4 size:2 n:5 t:5", (b, f) => {
    const [members, repeats] = MULTIPLE[f.opcode] ?? reject();
    demand(f.Q || f.size < 3 || members === 1);
    const layout = { members, size: f.size, registerSize: 3 + f.Q };
    const bytes = 8 << f.Q;
    access(b, f, members * repeats * bytes, (address) => {
      for (let i = 0; i < repeats; i++) {
        const registers = registerList(f.t + i, members);
        if (f.L)
          loadStructures(b, layout, address, i * bytes).forEach((value, j) => setV(b, registers[j], value, bytes));
        else
          storeStructures(
            b,
            layout,
            registers.map((t) => b.vector(t)),
            address,
            i * bytes,
          );
      }
    });
  }),
  encoding("ld (replicate)", "0 Q 001101 post L R m:5 11 odd 0 size:2 n:5 t:5", (b, f) => {
    demand(f.L);
    const registers = registerList(f.t, f.odd * 2 + f.R + 1);
    access(b, f, registers.length << f.size, (address) => {
      registers.forEach((t, i) => setV(b, t, loadToAllLanes(f.size, address, i << f.size), 8 << f.Q));
    });
  }),
  encoding("ld/st (single structure)", "0 place 001101 post L R m:5 scale:2 odd place:3 n:5 t:5", (b, f) => {
    // `place` is the lane's byte offset, but for a doubleword, which borrows a word's scale and sets bit 0.
    const isDouble = f.scale === 2 ? f.place & 1 : 0;
    const size = f.scale + isDouble;
    demand(f.scale < 3 && (f.place - isDouble) % (1 << size) === 0);
    const registers = registerList(f.t, f.odd * 2 + f.R + 1);
    access(b, f, registers.length << size, (address) => {
      registers.forEach((t, i) => {
        if (f.L) setV(b, t, loadLane(b.vector(t), size, f.place >> size, address, i << size));
        else b.effect(storeLane(b.vector(t), size, f.place >> size, address, i << size));
      });
    });
  }),
];
