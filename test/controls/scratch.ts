// What the tests of dalvikvm's controls share: the compiled programs, and a folder to run them in.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { ROOT, commandScript } from "../../tools/paths.js";
import { observe } from "../../tools/subprocess.js";
import { compileJava, dx } from "../../tools/toolchain.js";

export const CLASSES = compileJava(join(ROOT, "test/controls/programs"));
export const PROGRAMS = dx(CLASSES);

export const folder = realpathSync(mkdtempSync(join(tmpdir(), "controls-")));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

export const ENVIRONMENT = { PATH: process.env.PATH, XDG_CACHE_HOME: join(folder, "caches") };

/** Writes a file in the folder, and returns its path. */
export function put(name: string, contents: string | Uint8Array): string {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
  return path;
}

/** Runs one of our commands in the folder. */
export async function command(name: string, words: readonly string[], env: NodeJS.ProcessEnv = {}) {
  const options = { cwd: folder, env: { ...ENVIRONMENT, ...env }, timeout: 100_000 };
  const { status, stdout, stderr } = await observe([process.execPath, commandScript(name), ...words], options);
  return { status, out: stdout.split("\n").slice(0, -1), log: stderr };
}

/** Runs dalvikvm with the programs as its class path, unless the line gives another. */
export const dalvikvm = (line: string) => command("dalvikvm", line.split(" "), { CLASSPATH: PROGRAMS });
