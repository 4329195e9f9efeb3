// Runs a command line's program in this process, which is far cheaper than starting dalvikvm.
import { createVm, type VmSettings } from "../../src/api/create-vm.js";
import { parseCommandLine } from "../../src/cli/dalvikvm/command-line.js";
import { runMain } from "../../src/natives/index.js";
import { readImageFile } from "../../src/node/boot-image.js";
import { createNodeHost } from "../../src/node/host.js";
import { NullStream } from "../../src/vm/host/stream.js";
import { PROGRAMS } from "./scratch.js";

class Output extends NullStream {
  text = "";

  override write(bytes: Uint8Array): number {
    this.text += Buffer.from(bytes).toString();
    return bytes.length;
  }
}

/** `more` comes before the programs on the class path. */
export async function runInProcess(line: string, more: VmSettings["classPath"] = [], cache?: VmSettings["cache"]) {
  const words = line.trim().split(" ");
  const run = parseCommandLine(words);
  const output = new Output();
  const log: string[] = [];
  const stdio = [new NullStream(), output, output] as const;
  const host = { ...createNodeHost(), stdio, log: (text: string) => void log.push(...text.split("\n")) };
  const classPath = [...more, PROGRAMS];
  const library = createVm({ ...run, bootClassPath: undefined, host, readImageFile, classPath, cache });
  const compiled: string[] = [];
  library.vm.jit?.observers.add((_, { owner, name }) => compiled.push(`${owner.name}.${name}`));
  const status = await runMain(library, words[0], words.slice(1));
  return { status, out: output.text.split("\n").slice(0, -1), log, compiled };
}
