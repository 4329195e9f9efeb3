// `npm start`: takes the examples from Java source to a run, and shows each command.
import { mkdirSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { runCommand } from "../src/cli/run-command.js";
import { buildVault } from "./example/vault.js";
import { findJdk } from "./jdk.js";
import { BUILD_CACHE, ROOT, commandScript } from "./paths.js";
import { run } from "./subprocess.js";
import { shellLine } from "./toolchain.js";

function step(program: readonly string[], ...args: string[]): void {
  console.log(`$ ${basename(program[program.length - 1], ".cjs")} ${shellLine(args)}`);
  process.stdout.write(run([...program, ...args], { cwd: ROOT }));
}

runCommand("start", () => {
  const folder = join(BUILD_CACHE, "example");
  mkdirSync(folder, { recursive: true });
  const [classes, jar] = ["classes", "tour.jar"].map((name) => relative(ROOT, join(folder, name)));
  step([findJdk().tool("javac")], "-d", classes, "examples/tour/Tour.java");
  step([process.execPath, commandScript("dx")], "--dex", `--output=${jar}`, classes);
  step([process.execPath, commandScript("dalvikvm")], "-cp", jar, "Tour");
  const apk = relative(ROOT, buildVault(join(folder, "vault")));
  step([process.execPath, commandScript("dalvik")], "call", apk, "com.example.vault.Secrets.all");
});
