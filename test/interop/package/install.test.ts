// Installs the package as a user does, and uses it where there is Node and nothing else.
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import { BUILD_CACHE, ROOT } from "../../../tools/paths.js";
import { observe, run } from "../../../tools/subprocess.js";
import { compileJava } from "../../../tools/toolchain.js";

const scratch = mkdtempSync(join(tmpdir(), "install-"));
afterAll(() => rmSync(scratch, { recursive: true }));

function packedTarball(): string {
  // The suite has just built, and other tests are running from dist/.
  const printed = run(["npm", "pack", "--silent", "--ignore-scripts", "--pack-destination", scratch], { cwd: ROOT });
  return join(scratch, printed.trim().split("\n").at(-1)!);
}

/** A repository of the files as they are now, committed or not. */
function gitUrl(): string {
  const cwd = join(scratch, "repository");
  const files = run(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: ROOT }).split("\0");
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(cwd, file));
  const git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  for (const step of ["init", "add --all", "commit --message=Snapshot"]) run([...git, ...step.split(" ")], { cwd });
  return `git+${pathToFileURL(cwd).href}`;
}

test.each([
  ["npm pack", packedTarball],
  ["a git URL", gitUrl],
])("installed from %s, it converts and runs a program with no java on the PATH", async (_, source) => {
  const cwd = mkdtempSync(join(scratch, "user-"));
  const install = ["npm", "install", "--prefix", cwd, "--no-audit", "--no-fund", source()];
  run(install, { cwd, env: { ...process.env, DALVIK_BUILD_CACHE: BUILD_CACHE } });

  const onlyNode = join(cwd, "path");
  mkdirSync(onlyNode);
  symlinkSync(process.execPath, join(onlyNode, "node"));
  const options = { cwd, env: { HOME: cwd, PATH: `${join(cwd, "node_modules", ".bin")}:${onlyNode}` } };
  run(["dx", "--dex", "--output=hello.jar", compileJava(join(ROOT, "bench", "hello"))], options);
  const outcome = await observe(["dalvikvm", "-cp", "hello.jar", "Hello"], options);
  expect(outcome).toEqual({ status: 0, stdout: "Hello, world\n", stderr: "" });
  expect(run(["dalvik", "--version"], options)).toMatch(/^\d+\.\d+\.\d+/);
  expect(
    run(["node", "-e", 'import("dalvik-ts").then((api) => console.log(Object.keys(api).length > 0))'], options),
  ).toBe("true\n");
  expect(existsSync(join(cwd, "node_modules/dalvik-ts/dist/types/api/index.d.ts"))).toBe(true);
});
