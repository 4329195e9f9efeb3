// A trial is a few instructions and a state to run them from. It runs here and under qemu-user (see trials.c), and its
// record then holds the state that it left.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Machine, PAGE_SIZE, Protection, Stop } from "../../../src/arm/index.js";
import { State } from "../../../src/arm/layout.js";
import { type ArmTarget, compileC } from "../../../tools/arm-toolchain.js";
import { run } from "../../../tools/subprocess.js";

export const CODE = 0x2000_0000;
export const START = CODE + PAGE_SIZE / 2;
export const DATA = 0x2040_0000;

/** Indices of words in a record. The registers lie as they do in `State`. */
export const Word = {
  vectors: 64,
  pc: 192,
  status: 193,
  floatStatus: 194,
  hash: 195,
  signal: 196,
  faultAddress: 197,
  filler: 198,
  code: 200,
  count: 216,
};
export const Signal = { none: 0, illegal: 4, trap: 5, bus: 7, segmentation: 11 };
export type Trial = Uint32Array;

const Q = 1 << 27;
const FLOAT_CONTROL = 0x03c0_0000;
/** Bits that are compared: not the mode and IT state, nor the exception flags, which we do not keep. */
const STATUS_BITS = 0xf80f_0000;
const FLOAT_STATUS_BITS = 0xfbc0_0000;
const INITIAL_DATA = Uint32Array.from({ length: PAGE_SIZE / 4 }, (_, i) => Math.imul(i + 1, 0x9e3779b9));

export class TrialRunner {
  private readonly machine;
  private readonly thread;
  private readonly data;
  private readonly page = new Uint32Array(PAGE_SIZE / 4);

  constructor(private readonly target: ArmTarget) {
    this.machine = new Machine(target.abi);
    this.thread = this.machine.createThread();
    const { memory } = this.machine;
    memory.map(CODE, PAGE_SIZE, Protection.ReadExecute);
    memory.map(DATA, PAGE_SIZE, Protection.ReadWrite);
    this.data = new Uint32Array(memory.bytes.buffer, DATA, PAGE_SIZE / 4);
  }

  /**
   * A signal of 0 means that the trial cannot be judged: it loops, or reaches for where qemu has memory and we do not.
   */
  run(trial: Trial): Trial {
    const { machine, thread } = this;
    this.load(trial);
    const stop = machine.run(thread, 1000);
    const state = new Uint32Array(thread.save().buffer);
    const result = trial.slice();
    result.set(state.subarray(0, Word.pc));
    result[Word.pc] = thread.pc;
    const ge = [0, 1, 2, 3].reduce((bits, i) => bits | (((state[State.greaterOrEqual / 4] >> (i * 8)) & 1) << i), 0);
    result[Word.status] = (thread.flags << 28) | (state[State.saturated / 4] * Q) | (ge << 16);
    const saturated = state.subarray(State.saturation / 4, State.saturation / 4 + 4).some(Boolean);
    result[Word.floatStatus] = state[State.floatFlags / 4] | thread.floatControl | (saturated ? Q : 0);
    result[Word.hash] = this.data.reduce((hash, word) => (Math.imul((hash << 5) | (hash >>> 27), 31) + word) | 0, 0);
    if (stop === Stop.IllegalInstruction) result[Word.signal] = Signal.illegal;
    if (stop === Stop.Breakpoint) result[Word.signal] = Signal.trap;
    if (stop === Stop.Fault && machine.fault) {
      const { address, kind } = machine.fault;
      result[Word.faultAddress] = address;
      if (address >= 0x1000_0000 && address < 0x3000_0000) {
        result[Word.signal] = kind === "misaligned" ? Signal.bus : Signal.segmentation;
      }
    }
    return result;
  }

  judge(trials: readonly Trial[]): Trial[] {
    const program = compileC(this.target, fileURLToPath(new URL("trials.c", import.meta.url)), ["-O2"]);
    const folder = mkdtempSync(join(tmpdir(), "trials-"));
    try {
      const [input, output] = [join(folder, "input"), join(folder, "output")];
      writeFileSync(input, Buffer.concat(trials.map((trial) => new Uint8Array(trial.buffer))));
      run([...this.target.qemu, program, input, output], { timeout: 200_000, cwd: folder });
      const results = new Uint32Array(new Uint8Array(readFileSync(output)).buffer);
      return trials.map((_, i) => results.subarray(i * Word.count, (i + 1) * Word.count));
    } finally {
      rmSync(folder, { recursive: true });
    }
  }

  private load(trial: Trial): void {
    const { page, thread } = this;
    const first = (START - CODE) / 4;
    const code = trial.subarray(Word.code);
    if (page[0] !== trial[Word.filler] || code.some((word, i) => page[first + i] !== word)) {
      page.fill(trial[Word.filler]).set(code, first);
      this.machine.memory.patch(CODE, new Uint8Array(page.buffer));
    }
    this.data.set(INITIAL_DATA);
    const state = new Uint32Array(State.size / 4);
    const [status, floatStatus] = [trial[Word.status], trial[Word.floatStatus]];
    state.set(trial.subarray(0, Word.pc));
    state[State.saturated / 4] = status & Q ? 1 : 0;
    for (let i = 0; i < 4; i++) state[State.greaterOrEqual / 4] |= ((status >> (16 + i)) & 1) * (0xff << (i * 8));
    state[State.floatFlags / 4] = floatStatus & 0xf000_0000;
    thread.restore(new Uint8Array(state.buffer));
    thread.flags = status >>> 28;
    thread.floatControl = floatStatus & FLOAT_CONTROL;
    thread.pc = trial[Word.pc];
  }
}

export function hex(word: number): string {
  return (word >>> 0).toString(16).padStart(8, "0");
}

/** How our result differs from the judge's. After a refused load or store only the place and address are defined. */
export function differences(trial: Trial, ours: Trial, judge: Trial): string[] {
  const masks = new Map([Word.pc, Word.signal].map((index) => [index, -1]));
  const isFault = ours[Word.signal] === Signal.segmentation || ours[Word.signal] === Signal.bus;
  if (isFault) masks.set(Word.faultAddress, -1);
  if (!isFault || ours[Word.faultAddress] >>> 1 === ours[Word.pc] >>> 1) {
    for (let i = 0; i < Word.pc; i++) masks.set(i, -1);
    masks.set(Word.hash, -1).set(Word.status, STATUS_BITS).set(Word.floatStatus, FLOAT_STATUS_BITS);
  }
  const name = (i: number): string =>
    i < Word.vectors
      ? `r${i >> 1}[${i & 1}]`
      : i < Word.pc
        ? `q${(i - Word.vectors) >> 2}[${i & 3}]`
        : Object.keys(Word)[i - Word.pc + 1];
  return [...masks]
    .filter(([i, mask]) => (ours[i] ^ judge[i]) & mask)
    .map(([i]) => `${name(i)} was ${hex(trial[i])}, is ${hex(ours[i])}, should be ${hex(judge[i])}`);
}
