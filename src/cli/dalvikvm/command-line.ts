// Reads dalvikvm's flags by their tables. They end at the main class, or just after `-jar` and its file.
import { withContext } from "../../java/input-error.js";
import { nearestName } from "../../java/nearest-name.js";
import { UsageError } from "../run-command.js";
import { Invocation, expected, type Flag } from "./flag.js";
import { STANDARD_FLAGS, VM_FLAGS } from "./flags.js";
import { loadAllFlags } from "./on-demand.js";

interface Use {
  readonly flag: Flag;
  readonly value: string;
  /** As it was typed. */
  readonly text: string;
}

/** The part of a spelling that is typed as it stands. */
const nameIn = (spelling: string): string => spelling.slice(0, spelling.concat(" ").search(/[ <[{]/));

/** The flag's value, if `word` is the flag so spelt. It may be taken from `rest`. */
function valueOf(spelling: string, word: string, rest: string[]): string | undefined {
  const name = nameIn(spelling);
  if (!word.startsWith(name)) return undefined;
  const form = spelling.slice(name.length);
  const tail = word.slice(name.length);
  if (form === "") return tail === "" ? "" : undefined;
  if (form[0] === "[") return tail === "" || tail[0] === ":" ? tail.slice(1) : undefined;
  if (form[0] !== " ") return tail;
  if (tail === "" && form[1] === "[" && (rest[0] ?? "-").startsWith("-")) return "";
  if (tail === "") return rest.shift() ?? withContext(word, () => expected(`${form.trim()} after it`));
  return name.startsWith("--") && tail[0] === "=" ? tail.slice(1) : undefined;
}

function findUse(flags: readonly Flag[], word: string, rest: string[]): Use | undefined {
  for (const flag of flags) {
    for (const spelling of flag.syntax) {
      const { length } = rest;
      const value = valueOf(spelling, word, rest);
      if (value !== undefined) return { flag, value, text: rest.length < length ? `${word} ${value}` : word };
    }
  }
  return undefined;
}

function unknownFlag(word: string): never {
  const spellings = new Map(loadAllFlags().ALL_FLAGS.flatMap(({ syntax }) => syntax.map((it) => [nameIn(it), it])));
  const guess = spellings.get(nearestName(word.replace(/(?<=[:=]).*/s, ""), spellings.keys()) ?? "");
  throw new UsageError(`unknown option ${word}; ${guess === undefined ? "try -help" : `did you mean ${guess}?`}`);
}

/** Takes the flags off the front of `words`. */
function takeUses(words: string[]): Use[] {
  const uses: Use[] = [];
  for (let word; word !== "-jar" && words[0]?.startsWith("-");) {
    word = words.shift() as string;
    const use = findUse(STANDARD_FLAGS, word, words) ?? findUse(VM_FLAGS, word, words);
    uses.push(use ?? findUse(loadAllFlags().ALL_FLAGS, word, words) ?? unknownFlag(word));
  }
  return uses;
}

function apply(run: Invocation, uses: readonly Use[]): void {
  for (const { flag, value, text } of uses) withContext(text, () => flag.apply(run, value));
}

function applyDeviceProperties(run: Invocation): void {
  for (const [name, flagsOf] of Object.entries(loadAllFlags().DEVICE_PROPERTIES)) {
    const value = run.deviceProperties.get(name);
    if (!value) continue;
    withContext(`${name}=${value}`, () => {
      const words = flagsOf(value, run.deviceProperties);
      apply(run, takeUses(words));
      if (words.length > 0) expected(`an option, found ${words[0]}`);
    });
  }
}

/** Leaves in `words` what follows the flags. A flag wins over a property, wherever it stands. */
export function parseCommandLine(words: string[]): Invocation {
  const run = new Invocation();
  const uses = takeUses(words);
  const early = uses.filter(({ flag }) => flag.isEarly);
  const others = uses.filter(({ flag }) => !flag.isEarly);
  apply(run, early);
  if (early.length > 0) applyDeviceProperties(run);
  apply(run, others);
  const { initialHeapBytes = 0, heapBytes = Infinity } = run.options;
  if (initialHeapBytes > heapBytes) throw new UsageError("-Xms asks for more than -Xmx allows");
  return run;
}
