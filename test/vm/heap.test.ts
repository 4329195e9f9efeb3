import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { createVm } from "../../src/api/create-vm.js";
import { runMain } from "../../src/natives/index.js";
import { readImageFile } from "../../src/node/boot-image.js";
import { createNodeHost } from "../../src/node/host.js";
import { javaBytesOf } from "../../src/vm/index.js";
import { ROOT } from "../../tools/paths.js";
import { compileJava } from "../../tools/toolchain.js";

const MEGABYTE = 1 << 20;

function start(options = {}, hostChanges = {}) {
  const lines = [];
  const stdout = { write: (bytes) => (lines.push(String(Buffer.from(bytes)).trim()), bytes.length) };
  const changes = { stdio: [undefined, stdout, stdout], log: (line) => lines.push(line), ...hostChanges };
  const host = Object.create(createNodeHost(), Object.getOwnPropertyDescriptors(changes));
  const library = createVm({ host, readImageFile, classPath: [compileJava(join(ROOT, "test/vm/programs"))], options });
  return { vm: library.vm, library, lines, run: (task) => runMain(library, "Hoard", [task]) };
}

describe("the heap", () => {
  it("keeps what a root set holds strongly, and tells it what is gone", async () => {
    const { vm, run } = start();
    const [strong, weak] = [vm.strings.of("strong"), vm.strings.of("weak")];
    const hash = vm.monitors.identityHash(strong);
    let survivors;
    vm.heap.rootSets.add({
      visit: (keep) => keep(strong),
      sweep: (isLive) => (survivors = [strong, weak].map(isLive)),
    });
    await run("collect");
    expect(survivors).toEqual([true, false]);
    expect(vm.monitors.identityHash(strong)).toBe(hash);
  });

  it("lists its roots and objects for a dump, and clears no reference", async () => {
    const { vm, library, run } = start();
    await run("keep");
    const hoard = library.application.load("LHoard;");
    const [kept, weak] = ["kept", "weak"].map((name) => hoard.field(name).get(null));
    const mirror = vm.mirrorOf(hoard);
    const kinds = new Map();
    const objects = vm.heap.snapshot((object, kind) => kinds.set(object, kind));
    expect([kept, kept.d[0], mirror].map((object) => kinds.get(object))).toEqual(["static", undefined, "class"]);
    expect(objects.filter((object) => object === kept.d[0])).toHaveLength(1);
    expect([kept, kept.d[0]].map(javaBytesOf)).toEqual([24, 816]);
    expect(weak.c.field("referent").get(weak).c).toBe(hoard);
  });

  it("logs a collection, and has none that nobody needs", async () => {
    const [idle, busy] = [start({ logsCollections: true }), start({ logsCollections: true })];
    await idle.run("keep");
    await busy.run("collect");
    expect(idle.lines).toEqual([]);
    expect(busy.lines).toEqual([expect.stringMatching(/^GC_EXPLICIT freed \d+K, \d+% free \d+K\/\d+K, \d+ objects/)]);
  });

  it("throws before the engine's own limit, however high -Xmx is", async () => {
    const { lines, run } = start({}, { heapLimit: () => 40 * MEGABYTE });
    await run("fill");
    expect(lines.join("")).toBe("Java heap space");
  });

  it("ends a program that ignores OutOfMemoryError", async () => {
    const { run } = start({ heapBytes: 2 * MEGABYTE }, { heapLimit: () => 20 * MEGABYTE });
    await expect(run("stubborn")).rejects.toThrow(/goes on allocating after OutOfMemoryError/);
  });
});
