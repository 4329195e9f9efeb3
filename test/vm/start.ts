import { join } from "node:path";
import { createVm } from "../../src/api/create-vm.js";
import { runMain } from "../../src/natives/index.js";
import { readImageFile } from "../../src/node/boot-image.js";
import { createNodeHost } from "../../src/node/host.js";
import { ROOT } from "../../tools/paths.js";
import { compileJava } from "../../tools/toolchain.js";

/** A VM with the classes of `programs`, whose output goes to `lines`. */
export function start(options = {}, hostChanges = {}) {
  const lines = [];
  const stdout = { write: (bytes) => (lines.push(String(Buffer.from(bytes)).trim()), bytes.length) };
  const changes = { stdio: [undefined, stdout, stdout], log: (line) => lines.push(line), ...hostChanges };
  const host = Object.create(createNodeHost(), Object.getOwnPropertyDescriptors(changes));
  const library = createVm({ host, readImageFile, classPath: [compileJava(join(ROOT, "test/vm/programs"))], options });
  return { vm: library.vm, library, lines, run: (main, ...args) => runMain(library, main, args) };
}
