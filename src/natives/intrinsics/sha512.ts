// The compression function of SHA-384 and SHA-512 (FIPS 180-4, section 6.4.2). It is all 64-bit arithmetic, which
// WebAssembly does several times as fast as JavaScript.
import { Wasm, instantiate, leb128, type Bytes } from "../../java/wasm.js";
import type { ByteArray, IntArray, JavaObject, Slots } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { holds } from "./arrays.js";

const BLOCK_BYTES = 128;
const BLOCK_TICKS = 400;
const STEPS = 80;

/** Where they start in the module's memory, in longs. The state and the block are also its locals. */
const [STATE, BLOCK, CONSTANTS] = [0, 8, 24];
const ALIGNMENT = 3;

interface Compressor {
  readonly compress: () => void;
  readonly words: Int32Array;
}

const get = (local: number): Bytes => [Wasm.LocalGet, local];
const set = (local: number, value: Bytes): Bytes => [...value, Wasm.LocalSet, local];
const load = (place: number): Bytes => [Wasm.Const32, 0, Wasm.Load, ALIGNMENT, ...leb128(8 * place)];
const store = (place: number, value: Bytes): Bytes => [Wasm.Const32, 0, ...value, Wasm.Store, ALIGNMENT, 8 * place];
const chain =
  (opcode: Wasm) =>
  (...operands: Bytes[]): Bytes =>
    operands.reduce((left, right) => left.concat(right, opcode));
const [sum, and, or, xor] = [Wasm.Add, Wasm.And, Wasm.Or, Wasm.Xor].map(chain);

/** A negative distance is that of a shift. */
const sigma = (local: number, ...distances: number[]): Bytes =>
  xor(...distances.map((by) => [...get(local), Wasm.Const, Math.abs(by), by < 0 ? Wasm.ShrU : Wasm.RotR]));

function step(i: number): Bytes {
  const [a, b, c, d, e, f, g, h] = [0, 1, 2, 3, 4, 5, 6, 7].map((role) => STATE + ((role - i) & 7));
  const [word, second, seventh, fifteenth] = [0, 2, 7, 15].map((back) => BLOCK + ((i - back) & 15));
  const extended = sum(get(word), sigma(fifteenth, 1, 8, -7), get(seventh), sigma(second, 19, 61, -6));
  const choice = xor(get(g), and(get(e), xor(get(f), get(g))));
  const majority = or(and(get(a), get(b)), and(get(c), or(get(a), get(b))));
  return set(word, i < 16 ? load(word) : extended).concat(
    set(h, sum(get(h), get(word), load(CONSTANTS + i), choice, sigma(e, 14, 18, 41))),
    set(d, sum(get(d), get(h))),
    set(h, sum(get(h), majority, sigma(a, 28, 34, 39))),
  );
}

function makeCompressor({ d, o }: IntArray): Compressor | null {
  if (typeof WebAssembly !== "object") return null;
  const state = Array.from({ length: 8 }, (_, i) => STATE + i);
  const code = [
    ...state.map((place) => set(place, load(place))),
    ...Array.from({ length: STEPS }, (_, i) => step(i)),
    ...state.map((place) => store(place, sum(load(place), get(place)))),
  ].flat();
  try {
    const exports = instantiate({ compress: { parameters: 0, results: 0, locals: CONSTANTS, code } }, true);
    const { compress, memory } = exports as { compress: () => void; memory: WebAssembly.Memory };
    const words = new Int32Array(memory.buffer);
    words.set(d.subarray(o, o + 2 * STEPS), 2 * CONSTANTS);
    return { compress, words };
  } catch (error) {
    // V8 reserves gigabytes of addresses for any memory, which a limit on the process may refuse.
    if (error instanceof RangeError) return null;
    throw error;
  }
}

export const sha512Intrinsics: Natives = (vm, _library, cls) => {
  const { key } = cls.field("state");
  /** Null where the library's own code has to do. */
  let compressor: Compressor | null | undefined;
  const fast = (self: JavaObject, block: ByteArray | null, offset: number): 0 | undefined => {
    if (compressor === undefined) compressor = makeCompressor(cls.field("ROUND_CONSTS").get<IntArray>(null));
    const state = (self as unknown as Slots)[key] as IntArray | null;
    if (compressor === null || state?.n !== 8 || !holds(block, offset, BLOCK_BYTES)) return undefined;
    const { words } = compressor;
    const { d, o } = state;
    const { view } = block.d;
    for (let i = 0, at = block.o + offset; i < 16; i++, at += 8) {
      words[2 * STATE + i] = d[o + i];
      words[2 * (BLOCK + i) + 1] = view.getInt32(at);
      words[2 * (BLOCK + i)] = view.getInt32(at + 4);
    }
    compressor.compress();
    for (let i = 0; i < 16; i++) d[o + i] = words[2 * STATE + i];
    vm.state.spend(BLOCK_TICKS);
    return 0;
  };
  return { "implCompress([BI)V": { fast } };
};
