import fc from "fast-check";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { afterAll, describe, expect, test } from "vitest";
import { createNodeHost } from "../../src/node/host.js";
import { Errno, failed } from "../../src/vm/host/errno.js";
import { Open, typeOf, type FileSystem } from "../../src/vm/host/file-system.js";
import { createSandbox, type SandboxOptions } from "../../src/vm/host/sandbox/sandbox.js";

const host = createNodeHost();
const root = fs.realpathSync(fs.mkdtempSync(`${tmpdir()}/sandbox-`));
afterAll(() => fs.rmSync(root, { recursive: true }));
for (const name of ["shown", "shown-not", "open"]) {
  fs.mkdirSync(`${root}/${name}`);
  fs.writeFileSync(`${root}/${name}/file`, name);
}
fs.symlinkSync("../shown-not/file", `${root}/shown/out`);
fs.symlinkSync("file", `${root}/shown/in`);
fs.symlinkSync(`${root}/shown-not/new`, `${root}/open/dangling`);
fs.symlinkSync("shown", `${root}/alias`);

function sandbox(options: SandboxOptions = { allowRead: [`${root}/shown`], allowWrite: [`${root}/open`] }) {
  const denials: string[] = [];
  const onDenial = (action: string) => void denials.push(action.replace(root, "~"));
  return { files: createSandbox(host, { ...options, onDenial }).files, denials };
}

function read(files: FileSystem, path: string) {
  const file = files.open(path, Open.ReadOnly, 0);
  if (failed(file)) return Errno[file];
  const bytes = Buffer.alloc(100);
  const count = file.read(bytes);
  file.close();
  return failed(count) ? Errno[count] : bytes.toString("utf8", 0, count);
}

function write(files: FileSystem, path: string, text: string, flags = Open.Truncate) {
  const file = files.open(path, Open.WriteOnly | Open.Create | flags, 0o666);
  if (failed(file)) return Errno[file];
  const count = file.write(Buffer.from(text));
  file.close();
  return failed(count) ? Errno[count] : count;
}

describe("grants", () => {
  test.each(["shown/file", "shown/in", "open/../shown/./file"])("%s can be read", (path) => {
    expect(read(sandbox().files, `${root}/${path}`)).toBe("shown");
  });

  test.each(["shown-not/file", "shown/../shown-not/file", "shown/out"])("%s is denied, and logged", (path) => {
    const { files, denials } = sandbox();
    expect(read(files, `${root}/${path}`)).toBe("EACCES");
    expect(denials).toEqual(["reading ~/shown-not/file"]);
  });

  test("nothing tells which other files exist", () => {
    const { files } = sandbox();
    expect(files.readdir(root)).toEqual(["open", "shown"]);
    for (const name of ["shown-not", "absent"]) expect(files.stat(`${root}/${name}/../shown`)).toBe(Errno.EACCES);
  });

  test("what may only be read cannot be changed in any way", () => {
    const { files } = sandbox();
    const file = `${root}/shown/file`;
    const results = [
      ...[Open.WriteOnly, Open.ReadWrite, Open.Truncate].map((flags) => files.open(file, flags, 0)),
      files.open(`${file}2`, Open.Create, 0),
      files.unlink(file),
      files.rename(file, `${root}/open/taken`),
      files.rename(`${root}/open/file`, file),
      files.link(file, `${root}/open/twin`),
      files.symlink("x", `${file}2`),
      files.mkdir(`${file}2`, 0o777),
      files.chmod(file, 0),
      files.lutimes(file, 0, 0),
    ];
    expect(new Set(results)).toEqual(new Set([Errno.EACCES]));
  });

  test("writing reaches the host, but not through a link that leads out", () => {
    const { files } = sandbox();
    write(files, `${root}/open/made`, "by the guest");
    expect(fs.readFileSync(`${root}/open/made`, "utf8")).toBe("by the guest");
    expect(write(files, `${root}/open/dangling`, "x")).toBe("EACCES");
    for (const link of [`${root}/open/mine`, "/sdcard/mine"]) {
      expect(files.symlink(`${root}/shown-not`, link)).toBe(0);
      expect([read(files, `${link}/file`), write(files, `${link}/new`, "x")]).toEqual(["EACCES", "EACCES"]);
    }
    expect(fs.readdirSync(`${root}/shown-not`)).toEqual(["file"]);
  });

  test("a grant may be named through a link, or before it exists", () => {
    const { files } = sandbox({ allowRead: [`${root}/alias/file`], allowWrite: [`${root}/later`] });
    expect([read(files, `${root}/alias/file`), read(files, `${root}/alias/in`)]).toEqual(["shown", "EACCES"]);
    expect([write(files, `${root}/later`, "now"), write(files, `${root}/later2`, "now")]).toEqual([3, "EACCES"]);
  });
});

describe("private files", () => {
  test("belong to one sandbox", () => {
    const [one, other] = [1, 2].map(() => sandbox({ packageName: "com.example" }).files);
    write(one, "/data/data/com.example/file", "mine");
    expect([one, other].map((files) => read(files, "/data/data/com.example/file"))).toEqual(["mine", "ENOENT"]);
    expect(() => sandbox({ packageName: "../../etc" })).toThrow("is not a package name");
  });

  test("are bounded, and deleting makes room", () => {
    const { files } = sandbox({ storageBytes: 100_000 });
    const text = "x".repeat(40_000);
    expect([write(files, "/sdcard/a", text), write(files, "/sdcard/b", text)]).toEqual([40_000, "ENOSPC"]);
    files.unlink("/sdcard/a");
    expect(write(files, "/sdcard/b", text)).toBe(40_000);
  });

  test.runIf(process.platform === "linux")("behave as the kernel's do", () => {
    const path = fc.constantFrom("a", "b", "c", "a/a", "a/b", "b/a", "a/a/a");
    const operations: Record<string, (files: FileSystem, one: string, other: string, name: string) => unknown> = {
      read,
      write: (files, one, _, name) => write(files, one, name),
      append: (files, one, _, name) => write(files, one, name, Open.Append),
      create: (files, one, _, name) => write(files, one, name, Open.Exclusive),
      mkdir: (files, one) => files.mkdir(one, 0o777),
      rmdir: (files, one) => files.rmdir(one),
      unlink: (files, one) => files.unlink(one),
      // With two faults at once, POSIX lets either be reported.
      rename: (files, one, other) => files.rename(one, other) === 0,
      link: (files, one, other) => files.link(one, other) === 0,
      symlink: (files, one, _, name) => files.symlink(name, one),
      readlink: (files, one) => files.readlink(one),
      list: (files, one) => [files.readdir(one)].flat().sort(),
      type: (files, one) => [files.stat(one), files.lstat(one)].map((stat) => (failed(stat) ? stat : typeOf(stat))),
    };
    const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(operations)), path, path), {
      minLength: 60,
      maxLength: 80,
    });
    const agrees = fc.property(steps, (list) => {
      const run = (files: FileSystem, folder: string) =>
        list.map(([name, one, other]) => operations[name](files, `${folder}/${one}`, `${folder}/${other}`, other));
      expect(run(sandbox({}).files, "/sdcard")).toEqual(run(host.files, fs.mkdtempSync(`${root}/judge-`)));
    });
    fc.assert(agrees, { seed: 1, numRuns: 60 });
  });
});
