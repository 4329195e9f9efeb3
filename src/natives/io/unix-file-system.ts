// What java.io.File does. Most of it answers false or zero rather than say what went wrong.
import { canonicalize } from "../../vm/host/canonicalize.js";
import { Errno, failed, type Result } from "../../vm/host/errno.js";
import { FileType, Open, typeOf, type FileSystem, type Stat } from "../../vm/host/file-system.js";
import { absolute } from "../../vm/host/paths.js";
import type { JavaObject, NativeTable, Ref, Vm } from "../../vm/index.js";
import type { Library } from "../library.js";
import { fieldReader } from "./fields.js";
import { nonNull, stringArray } from "../mirrors.js";
import { JavaFiles } from "./java-home.js";
import { ioException, orThrow } from "./io-errors.js";

const enum Attribute {
  Exists = 1,
  Regular = 2,
  Directory = 4,
}
const MAX_NAME = 255n;
const SPACES = ["total", "free", "usable"] as const;

/** Sets a file's times, following a symbolic link. */
export function setTimes(files: FileSystem, path: string, atimeMs: number, mtimeMs: number): Result<0> {
  const real = files.realpath(path);
  return failed(real) ? real : files.lutimes(real, atimeMs, mtimeMs);
}

export function unixFileSystemNatives(vm: Vm, library: Library): NativeTable {
  const { system } = vm.host;
  const { files } = library.part(JavaFiles);
  const pathField = fieldReader<Ref>(vm, "Ljava/io/File;", "path");
  const pathOf = (file: Ref): string => vm.strings.text(nonNull(pathField(file)));

  function withStat<T>(file: Ref, otherwise: T, use: (stat: Stat) => T): T {
    const stat = files.stat(pathOf(file));
    return failed(stat) ? otherwise : use(stat);
  }

  const changeMode = (file: Ref, change: (mode: number) => number): boolean =>
    withStat(file, false, ({ mode }) => files.chmod(pathOf(file), change(mode & ~FileType.Mask)) === 0);

  return {
    canonicalize0: (_, path) =>
      vm.strings.of(orThrow(canonicalize(files, absolute(vm.strings.text(nonNull(path)), system.cwd)))),
    getBooleanAttributes0: (_, file) =>
      withStat(file, 0, (stat) => {
        const regular = typeOf(stat) === FileType.Regular ? Attribute.Regular : 0;
        return Attribute.Exists | regular | (typeOf(stat) === FileType.Directory ? Attribute.Directory : 0);
      }),
    checkAccess: (_, file, modes) => files.access(pathOf(file), modes) === 0,
    getLastModifiedTime: (_, file) => withStat(file, 0n, (stat) => BigInt(Math.floor(stat.mtimeMs))),
    getLength: (_, file) => withStat(file, 0n, (stat) => BigInt(stat.size)),
    setPermission(_: JavaObject, file: Ref, access: number, enable: number, ownerOnly: number) {
      const bits = access * (ownerOnly ? 0o100 : 0o111);
      return changeMode(file, (mode) => (enable ? mode | bits : mode & ~bits));
    },
    setReadOnly: (_, file) => changeMode(file, (mode) => mode & ~0o222),
    createFileExclusively(_: JavaObject, path: Ref) {
      const created = files.open(vm.strings.text(nonNull(path)), Open.ReadWrite | Open.Create | Open.Exclusive, 0o666);
      if (!failed(created)) created.close();
      else if (created !== Errno.EEXIST) throw ioException(created);
      return !failed(created);
    },
    delete0: (_, file) => files.unlink(pathOf(file)) === 0 || files.rmdir(pathOf(file)) === 0,
    list(_: JavaObject, file: Ref) {
      const names = files.readdir(pathOf(file));
      return failed(names) ? null : stringArray(vm, names);
    },
    createDirectory: (_, file) => files.mkdir(pathOf(file), 0o777) === 0,
    rename0: (_, from, to) => files.rename(pathOf(from), pathOf(to)) === 0,
    setLastModifiedTime: (_, file, time) =>
      withStat(file, false, ({ atimeMs }) => setTimes(files, pathOf(file), atimeMs, Number(time)) === 0),
    getSpace(self: JavaObject, file: Ref, kind: number) {
      const space = files.statfs(pathOf(file));
      const name = SPACES.find((each) => self.c.field(`SPACE_${each.toUpperCase()}`).get(null) === kind);
      return failed(space) || name === undefined ? 0n : BigInt(space[name]);
    },
    getNameMax0: () => MAX_NAME,
  };
}
