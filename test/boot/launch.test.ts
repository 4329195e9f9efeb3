import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { classReaders } from "../../src/api/class-path.js";
import { BootImage, javaLibrary, runMain } from "../../src/natives/index.js";
import { createNodeHost } from "../../src/node/host.js";
import { Vm } from "../../src/vm/index.js";
import { DIST, ROOT } from "../../tools/paths.js";
import { compileJava } from "../../tools/toolchain.js";

async function launch(className, args = []) {
  const filesRead = [];
  let output = "";
  const stdout = { write: (bytes) => ((output += Buffer.from(bytes)), bytes.length) };
  const host = Object.create(createNodeHost(), { stdio: { value: [undefined, stdout, stdout] } });
  const read = (name) => (filesRead.push(name), new Uint8Array(readFileSync(join(DIST, "boot", name))));
  const image = new BootImage(read, host.zlib);
  const readers = classReaders(host);
  const classPath = [readers.openPath(compileJava(join(ROOT, "test/boot/programs")))];
  const vm = new Vm(host, [image], javaLibrary({ image, readers, classPath }));
  const exitCode = await runMain(vm.library, className, args);
  return { exitCode, output, filesRead };
}

describe("launching", () => {
  it("reads only the first DEX file of the boot image for a small program", async () => {
    const outcome = await launch("shop.Checkout", ["a", "b"]);
    expect(outcome).toEqual({ exitCode: 0, output: "items: 2\n", filesRead: ["core.dex", "index.txt"] });
  });

  it.each([
    ["shop.checkout", /^no class shop.checkout in .*; did you mean shop.Checkout\?$/],
    ["Checkout", /did you mean shop.Checkout\?$/],
    ["shop.Chekout.class", /did you mean shop.Checkout\?$/],
    ["bank.Account", /^no class bank.Account in [^;]*$/],
    ["shop.NoMain", /^shop.NoMain has no main method/],
    ["shop.InstanceMain", /not both public and static/],
  ])("says what is wrong with %s", async (className, message) => {
    await expect(launch(className)).rejects.toThrow(message);
  });
});
