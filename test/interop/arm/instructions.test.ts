// Seeded random instructions from every row of the decoders, alone and in sequences, against qemu-user.
// ARM_SEED and ARM_DRAWS choose other and more of them.
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { describe, expect, onTestFinished, test } from "vitest";
import { isNeeded, RELAXED_SIMD } from "../../../src/cli/v8-flags.js";
import { ARM_TARGETS } from "../../../tools/arm-toolchain.js";
import { type InstructionClass, TrialSource } from "./random-trials.js";
import { DATA, differences, hex, Signal, START, type Trial, TrialRunner, Word } from "./trials.js";

const SEED = Number(process.env.ARM_SEED ?? 1);
const DRAWS = Number(process.env.ARM_DRAWS ?? 6);
const STATES = 3;
const IT = 0xbf00;

interface Attempt {
  readonly name: string;
  readonly trial: Trial;
  readonly ours: Trial;
}

describe.each(["a32", "thumb", "a64"] as const)("%s", (set) => {
  const source = new TrialSource(set, SEED);
  let runner = new TrialRunner(ARM_TARGETS[set]);

  /** Runs code from a random state, and if that faults, from states that are full of pointers. */
  function attempt(name: string, halfwords: number[]): Attempt {
    let trial = source.trial(halfwords);
    let ours = runner.run(trial);
    for (let tries = 0, pointer = DATA + 0x400; tries < 8 && ours[Word.signal] !== Signal.illegal; tries++) {
      if (ours[Word.signal] !== Signal.none && source.below(8) === 0) break;
      if (tries > 0 && Math.abs(ours[Word.faultAddress] - pointer) < 0x1_0000)
        pointer = TrialSource.aim(pointer, ours[Word.faultAddress]);
      trial = source.trial(halfwords, pointer);
      ours = runner.run(trial);
    }
    return { name, trial, ours };
  }

  function isRejected({ ours }: Attempt): boolean {
    return ours[Word.signal] === Signal.illegal && ours[Word.pc] >>> 1 === START >>> 1;
  }

  function draw(kind: InstructionClass): { halfwords: number[]; first: Attempt } | undefined {
    for (let tries = 0; tries < 300; tries++) {
      const halfwords = source.instruction(kind);
      if (halfwords.length === 0) continue;
      const first = attempt(kind.row.name, halfwords);
      if (!isRejected(first)) return { halfwords, first };
    }
    return undefined;
  }

  function disagreements(attempts: Attempt[]): string[] {
    const judged = attempts.filter(({ ours }) => ours[Word.signal] !== Signal.none);
    const results = runner.judge(judged.map(({ trial }) => trial));
    const found = new Map<string, string>();
    judged.forEach(({ name, trial, ours }, i) => {
      // We insist on alignment only for exclusive and atomic accesses.
      if (results[i][Word.signal] === Signal.bus && ours[Word.signal] !== Signal.bus) return;
      // Whether these fault is left to the processor: a store-exclusive that fails anyway, and a jump between two
      // words.
      if (ours[Word.signal] === Signal.bus && (/stx|strex/.test(name) || ours[Word.pc] % 4 === 2)) return;
      // So is whether Thumb's filler traps when it is read as A32, since it then has a condition.
      if (set === "thumb" && ours[Word.signal] === Signal.illegal && ours[Word.pc] % 2 === 0) return;
      const wrong = differences(trial, ours, results[i]);
      const code = Array.from(
        trial.subarray(Word.code).filter((word) => word !== trial[Word.filler]),
        hex,
      ).join(" ");
      if (wrong.length > 0)
        found.set(name, `${name}: ${code} (FPSCR ${hex(trial[Word.floatStatus])}): ${wrong.slice(0, 3).join("; ")}`);
    });
    return [...found.values()];
  }

  async function compareClasses(classes: readonly InstructionClass[]): Promise<void> {
    const attempts: Attempt[] = [];
    for (const kind of classes) {
      // The runner gives up on a worker that does not answer for a minute.
      await setImmediate();
      // A row with more fields stands for more instructions.
      const selectors = kind.row.fields.filter(({ shift, width }) => width < 5 && !(kind.row.mask & (1 << shift)));
      for (let i = 0; i < DRAWS * Math.max(1, selectors.length / 3); i++) {
        const drawn = draw(kind);
        if (!drawn) break;
        attempts.push(drawn.first);
        for (let j = 1; j < STATES; j++) attempts.push(attempt(kind.row.name, drawn.halfwords));
      }
    }
    const judged = new Set(attempts.filter(({ ours }) => ours[Word.signal] !== Signal.none).map(({ name }) => name));
    expect.soft(classes.map(({ row }) => row.name).filter((name) => !judged.has(name))).toEqual([]);
    expect(disagreements(attempts)).toEqual([]);
  }

  test("every class of instruction agrees with qemu-user", () => compareClasses(source.classes));

  // Without the flag, the test above has tried the multiply-add that we build ourselves.
  test.runIf(isNeeded(RELAXED_SIMD))("the engine's fused multiply-add agrees too", async () => {
    setFlagsFromString(RELAXED_SIMD);
    onTestFinished(() => {
      setFlagsFromString(RELAXED_SIMD.replace("--", "--no-"));
      runner = new TrialRunner(ARM_TARGETS[set]);
    });
    runner = new TrialRunner(ARM_TARGETS[set]);
    await compareClasses(source.classes.filter(({ row }) => /^(fml|fmadd|frecps|frsqrts|vmla)/.test(row.name)));
  });

  test("sequences agree with qemu-user", () => {
    // What one instruction leaves for the next: lazy flags, predication, IT blocks and checks that are not repeated.
    const kinds = source.classes.filter(({ row }) =>
      /^(add|sub|adc|cc|cs|cmp|logical|data|mov|ldr\/str|ldp|vcmp|vmla|vmov|vldr|vdup|fc[mcs])/.test(row.name),
    );
    const pool = kinds
      .flatMap((kind) => Array.from({ length: DRAWS }, () => draw(kind) ?? []).flat())
      .filter(({ halfwords, first }) => first.ours[Word.pc] >>> 1 === START / 2 + halfwords.length)
      .map(({ halfwords }) => halfwords);
    const skip = (halfwords: number[]): number[] => {
      const condition = source.below(14);
      if (set === "thumb") return [0xd000 | (condition << 8) | (halfwords.length - 1), ...halfwords];
      const word = set === "a64" ? 0x5400_0040 | condition : (condition << 28) | 0x0a00_0000;
      return [word & 0xffff, word >>> 16, ...halfwords];
    };
    const piece = (): number[] => {
      if (source.below(3) > 0) return source.pick(pool);
      if (set !== "thumb" || source.below(2)) return skip(source.pick(pool));
      const mask = source.pick([8, 4, 12]);
      return [IT | (source.below(14) << 4) | mask, ...source.pick(pool), ...(mask === 8 ? [] : source.pick(pool))];
    };
    const attempts = Array.from({ length: DRAWS * 60 }, (_, i) =>
      attempt(`sequence ${i}`, Array.from({ length: 6 }, piece).flat()),
    );
    expect(disagreements(attempts).slice(0, 10)).toEqual([]);
  });
});
