// Arithmetic at the edge of the normal numbers, which random operands all but never reach, against qemu-user. Each
// instruction meets every pair of operands in every rounding mode, with and without flushing to zero.
import { expect, test } from "vitest";
import { ARM_TARGETS } from "../../../tools/arm-toolchain.js";
import { TrialSource } from "./random-trials.js";
import { differences, hex, type Trial, TrialRunner, Word } from "./trials.js";

const FORMATS = {
  single: { array: Float32Array, least: 2 ** -126, epsilon: 2 ** -23 },
  double: { array: Float64Array, least: 2 ** -1022, epsilon: 2 ** -52 },
};

/** Each has its accumulator in the first vector register, and its operands in the next two. */
const INSTRUCTIONS = {
  a32: {
    single: {
      "vmul.f32 s0, s4, s8": 0xee220a04,
      "vnmul.f32 s0, s4, s8": 0xee220a44,
      "vmla.f32 s0, s4, s8": 0xee020a04,
      "vfma.f32 s0, s4, s8": 0xeea20a04,
      "vdiv.f32 s0, s4, s8": 0xee820a04,
      "vmul.f32 q0, q1, q2": 0xf3020d54,
      "vmla.f32 q0, q1, q2": 0xf2020d54,
      "vfma.f32 q0, q1, q2": 0xf2020c54,
    },
    double: { "vmul.f64 d0, d2, d4": 0xee220b04, "vcvt.f32.f64 s0, d4": 0xeeb70bc4 },
  },
  a64: {
    single: {
      "fmulx v0.4s, v1.4s, v2.4s": 0x4e22dc20,
      "fmla v0.4s, v1.4s, v2.4s": 0x4e22cc20,
      "frsqrts s0, s1, s2": 0x5ea2fc20,
      "frecpe s0, s2": 0x5ea1d840,
    },
    double: {
      "fsub d0, d1, d2": 0x1e623820,
      "fmul d0, d1, d2": 0x1e620820,
      "fdiv d0, d1, d2": 0x1e621820,
      "fmadd d0, d1, d2, d0": 0x1f420020,
      "frecps d0, d1, d2": 0x5e62fc20,
      "frsqrts d0, d1, d2": 0x5ee2fc20,
      "fcvtn v0.2s, v2.2d": 0x0e616840,
      "fcvtxn s0, d2": 0x7e616840,
    },
  },
};

function operandsOf({ least, epsilon }: (typeof FORMATS)["single"]): number[][] {
  const small = [least * epsilon, least, -least * (1 + epsilon), least * (2 - epsilon)];
  const others = [0.5, 1 - epsilon, 1 - epsilon / 2, 1, 1 + epsilon, 2, least, 1 / least, 2 ** -126 - 2 ** -160];
  return [0, -least].flatMap((addend) => small.flatMap((x) => others.map((y) => [addend, x, y])));
}

test.each(["a32", "a64"] as const)("%s underflows as qemu-user does", (set) => {
  const source = new TrialSource(set, 1);
  const runner = new TrialRunner(ARM_TARGETS[set]);
  const cases: { name: string; trial: Trial }[] = [];
  for (const format of ["single", "double"] as const) {
    for (const [instruction, word] of Object.entries(INSTRUCTIONS[set][format])) {
      for (let mode = 0; mode < 8; mode++) {
        for (const operands of operandsOf(FORMATS[format])) {
          const trial = source.trial([word & 0xffff, word >>> 16]);
          const lanes = new FORMATS[format].array(trial.slice(0, 12).buffer);
          lanes.forEach((_, i) => (lanes[i] = operands[Math.floor((i * 3) / lanes.length)]));
          trial.set(new Uint32Array(lanes.buffer), Word.vectors);
          trial[Word.floatStatus] = mode << 22;
          cases.push({ name: `${instruction} of ${operands.join(", ")} (FPSCR ${hex(mode << 22)})`, trial });
        }
      }
    }
  }
  const results = runner.judge(cases.map(({ trial }) => trial));
  const wrong = cases.flatMap(({ name, trial }, i) =>
    differences(trial, runner.run(trial), results[i]).map((difference) => `${name}: ${difference}`),
  );
  expect(wrong.slice(0, 10)).toEqual([]);
});
