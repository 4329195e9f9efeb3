// A loader's resources come from the archives that the VM has open for its classes. Opening them again with
// java.util.zip would be slow, and would fail for the odd APKs that Android accepts and for those in memory.
import { readManifest } from "../../archive/jar.js";
import type { ZipArchive } from "../../archive/zip-archive.js";
import { InputError } from "../../java/input-error.js";
import { failed } from "../../vm/host/errno.js";
import { FileType, typeOf } from "../../vm/host/file-system.js";
import { absolute, isWithin, normalize } from "../../vm/host/paths.js";
import { NewException, type JavaObject } from "../../vm/index.js";
import type { ClassPathEntry, Natives } from "../library.js";
import { nonNull, stringArray } from "../mirrors.js";
import { loaderOf } from "./loading.js";

const RELEASES = [17, 16, 15, 14, 13, 12, 11, 10, 9];

/** The name under which an archive holds a resource. A folder may be asked for without its slash. */
function nameInArchive(archive: ZipArchive, name: string): string | undefined {
  const versioned = RELEASES.map((release) => `META-INF/versions/${release}/${name}`).find((each) =>
    archive.find(each),
  );
  if (versioned !== undefined && readManifest(archive).get("multi-release")?.toLowerCase() === "true") return versioned;
  return (archive.find(name) ?? archive.find(`${name}/`)) ? name : undefined;
}

export const resourceNatives: Natives = (vm) => {
  const { files, system } = vm.host;
  const entriesOf = (loader: JavaObject): Partial<ClassPathEntry>[] => loaderOf(vm, nonNull(loader)).sources;

  function isInFolder(folder: string, name: string): boolean {
    const stat = files.stat(folder);
    if (failed(stat) || typeOf(stat) !== FileType.Directory || name.startsWith("/")) return false;
    const root = normalize(absolute(folder, system.cwd));
    return isWithin(normalize(`${root}/${name}`), root) && !failed(files.stat(`${folder}/${name}`));
  }

  return {
    entryCount: (loader) => entriesOf(loader).length,

    locate(loader: JavaObject, index: number, resource: JavaObject) {
      const name = vm.strings.text(nonNull(resource));
      const { archive, path } = entriesOf(loader)[index] ?? {};
      const found = archive ? nameInArchive(archive, name) : path && isInFolder(path, name) ? name : undefined;
      return found === undefined
        ? null
        : stringArray(vm, [archive ? "jar" : "file", path ?? `/memory/${index}`, found]);
    },

    read(loader: JavaObject, index: number, name: JavaObject) {
      try {
        const bytes = entriesOf(loader)[index]?.archive?.readFile(vm.strings.text(nonNull(name)));
        return vm.arrays.ofBytes(bytes ?? new Uint8Array(0));
      } catch (error) {
        throw error instanceof InputError ? new NewException("java.util.zip.ZipException", error.message) : error;
      }
    },
  };
};
