// Runs the mutants that verify in every execution mode. They must end in a result or a Java exception, and in the same one.
// Many go into one class as methods of their own, since starting a VM costs far more than running a mutant.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { openBootImage } from "../../src/cli/dex-input.js";
import { UsageError } from "../../src/cli/run-command.js";
import { DefinitionReader } from "../../src/dex/class-definitions.js";
import { handlersAt } from "../../src/dex/code-item.js";
import { DexFile } from "../../src/dex/dex-file.js";
import { decodeInstructions, decodeSwitch, type Instruction } from "../../src/dex/instruction.js";
import type { ClassDefinition, Code, MethodDefinition } from "../../src/dex/model.js";
import { Family } from "../../src/dex/opcodes.js";
import { methodText } from "../../src/dex/print/smali.js";
import { writeDex } from "../../src/dex/write/write-dex.js";
import { InputError } from "../../src/java/input-error.js";
import { hierarchyOfFiles } from "../../src/verifier/verify-file.js";
import { verifyMethod } from "../../src/verifier/verify-method.js";
import { ROOT, commandScript } from "../paths.js";
import { observe } from "../subprocess.js";
import { compileJava } from "../toolchain.js";
import { convertSample, instructionBytes, methodsWithCode, sampleClassFiles } from "./java-samples.js";
import { mutateInPlace, randomForCase } from "./mutate.js";

const MODES = ["-Xint:portable", "-Xint:fast", "-Xjitthreshold:0"];
const BATCH_SIZE = 1000;
const CRASH = "the VM ended";
const SAMPLE = "LSample;";

/** Whether the code can go round without a call of Sample.tick that returns. */
function mayLoopForever({ units, tries, references }: Code): boolean {
  const isTick = (pc: number) =>
    references.some((each) => each.pc === pc && each.kind === "method" && each.value.name === "tick");
  const successorsOf = (instruction: Instruction): number[] => {
    const { opcode, pc, target } = instruction;
    return [
      ...(opcode.continues && !isTick(pc) ? [pc + opcode.size] : []),
      ...(opcode.family === Family.Goto || opcode.family === Family.If ? [target] : []),
      ...(opcode.family === Family.Switch ? decodeSwitch(units, instruction).targets : []),
      ...(opcode.throws ? handlersAt(tries, pc).map((handler) => handler.pc) : []),
    ];
  };
  // What is left, after taking away again and again the instructions that lead to no other, lies on or before a loop.
  const left = new Map(
    decodeInstructions(units)
      .map((each) => [each.pc, successorsOf(each)] as const)
      .reverse(),
  );
  for (let size = -1; size !== left.size;) {
    size = left.size;
    for (const [pc, successors] of left) if (!successors.some((next) => left.has(next))) left.delete(pc);
  }
  return left.size > 0;
}

/** javac has the handler that unlocks a monitor cover itself, which would count as a loop. */
function withoutRetries(definition: ClassDefinition): ClassDefinition {
  const simplify = (code: Code): Code => ({
    ...code,
    tries: code.tries.filter(({ end, handlers }) => handlers.every(({ pc }) => pc >= end)),
  });
  return {
    ...definition,
    methods: definition.methods.map((each) => ({ ...each, code: each.code && simplify(each.code) })),
  };
}

function* runnableMutants(
  classes: readonly ClassDefinition[],
  first: number,
  count: number,
): Generator<MethodDefinition> {
  const dex = new DexFile(writeDex(classes), "sample");
  const hierarchy = hierarchyOfFiles([dex, ...openBootImage()]);
  const cases = methodsWithCode(dex).filter(({ index }) => dex.methodName(index).startsWith("case"));
  for (let number = first; number < first + count; number++) {
    const random = randomForCase(number);
    const method = random.pick(cases);
    const bytes = instructionBytes(dex, method);
    const original = bytes.slice();
    mutateInPlace(bytes, random);
    try {
      verifyMethod(dex, method, hierarchy);
      const mutant = new DefinitionReader(dex).method(0, method);
      const code = mutant.code as Code;
      if (bytes.some((byte, i) => byte !== original[i]) && !mayLoopForever(code)) {
        yield { ...mutant, name: `${mutant.name}_${number}`, code: { ...code, units: code.units.slice() } };
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    } finally {
      bytes.set(original);
    }
  }
}

/** One line for each name. A mutant that ends the VM gets the VM's last words, and the others a new VM. */
async function outcomesIn(mode: string, classPath: string, names: readonly string[]): Promise<string[]> {
  const outcomes: string[] = [];
  while (outcomes.length < names.length) {
    const command = [process.execPath, commandScript("dalvikvm"), mode, "-Xmx64m", "-cp", classPath, "Driver"];
    const { status, stdout, stderr } = await observe([...command, ...names.slice(outcomes.length)]);
    if (status === UsageError.EXIT_CODE) throw new Error(stderr);
    outcomes.push(...stdout.split("\n").slice(0, -1));
    if (outcomes.length < names.length) outcomes.push(`${CRASH} with ${status}: ${stderr.trim().slice(0, 300)}`);
  }
  return outcomes;
}

export interface ExecutionTally {
  run: number;
  /** How many of those returned a number at least once. */
  returned: number;
  /** Each is the outcomes, then the mutant as smali. */
  readonly faults: string[];
}

async function runBatch(
  classes: readonly ClassDefinition[],
  batch: readonly MethodDefinition[],
  tally: ExecutionTally,
): Promise<void> {
  const driver = compileJava(join(ROOT, "tools", "fuzz", "driver"));
  const folder = mkdtempSync(join(tmpdir(), "fuzz-"));
  try {
    const grown = classes.map((each) =>
      each.type === SAMPLE ? { ...each, methods: [...each.methods, ...batch] } : each,
    );
    writeFileSync(join(folder, "mutants.dex"), writeDex(grown));
    const classPath = [join(folder, "mutants.dex"), driver].join(delimiter);
    const byMode: string[][] = [];
    for (const mode of MODES)
      byMode.push(
        await outcomesIn(
          mode,
          classPath,
          batch.map(({ name }) => name),
        ),
      );
    batch.forEach((mutant, i) => {
      tally.run++;
      if (/ -?\d+\b/.test(byMode[0][i])) tally.returned++;
      if (byMode.every((outcomes) => outcomes[i] === byMode[0][i] && !outcomes[i].startsWith(CRASH))) return;
      tally.faults.push(`${MODES.map((mode, m) => `${mode}: ${byMode[m][i]}\n`).join("")}${methodText(mutant)}`);
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Makes `count` mutants and runs those that it can. */
export async function fuzzExecution(first: number, count: number): Promise<ExecutionTally> {
  const classes = sampleClassFiles().flatMap(convertSample).map(withoutRetries);
  const mutants = [...runnableMutants(classes, first, count)];
  const tally: ExecutionTally = { run: 0, returned: 0, faults: [] };
  for (let at = 0; at < mutants.length; at += BATCH_SIZE) {
    await runBatch(classes, mutants.slice(at, at + BATCH_SIZE), tally);
  }
  return tally;
}
