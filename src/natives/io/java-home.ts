// The files that the class library reads from a JDK's home folder are served from the boot image, as read-only files
// over the host's. So the library needs no patch to find them, and a sandbox no grant.
import { Errno, type Result } from "../../vm/host/errno.js";
import { Access, FileType, Open, type FileSystem, type Stat } from "../../vm/host/file-system.js";
import { MemoryFile, readOnlyContents, type Contents } from "../../vm/host/memory-file.js";
import type { Vm } from "../../vm/index.js";
import type { Library } from "../library.js";
import { trustStoreOf } from "./trust-store.js";

const HOME = "/system";
const HOME_FILE = /^\/system\/(conf\/.*|lib\/security\/.*|lib\/[^/]*\.(?:dat|properties))$/;
const TRUST_STORE = "lib/security/cacerts";

/** The files that a VM's Java code sees. */
export class JavaFiles {
  readonly files: FileSystem;

  constructor({ host }: Vm, { settings }: Library) {
    const { files } = host;
    let trustStore: Uint8Array | undefined;

    /** Undefined for a path that is the host's business. */
    function served<T>(path: string, use: (contents: Contents) => Result<T>): Result<T> | undefined {
      const name = HOME_FILE.exec(path)?.[1];
      if (name === undefined) return undefined;
      const bytes =
        name === TRUST_STORE
          ? (trustStore ??= trustStoreOf(host.system.rootCertificates()))
          : settings.image.resource(name);
      return bytes === undefined ? Errno.ENOENT : use(readOnlyContents(bytes));
    }

    /** Programs take it that the home folder itself exists. */
    const homeStat = (path: string): Stat | undefined =>
      path === HOME ? { ...readOnlyContents(new Uint8Array(0)).stat(), mode: FileType.Directory | 0o555 } : undefined;

    const overrides: Partial<FileSystem> = {
      open: (path, flags, mode) =>
        served(path, (contents) => (flags & Open.AccessMask ? Errno.EROFS : new MemoryFile(contents, flags))) ??
        files.open(path, flags, mode),
      stat: (path) => served(path, (contents) => contents.stat()) ?? homeStat(path) ?? files.stat(path),
      lstat: (path) => served(path, (contents) => contents.stat()) ?? homeStat(path) ?? files.lstat(path),
      access: (path, modes) =>
        path === HOME && !(modes & Access.Write)
          ? 0
          : (served<0>(path, () => (modes & ~Access.Read ? Errno.EACCES : 0)) ?? files.access(path, modes)),
      realpath: (path) => (path === HOME ? path : (served(path, () => path) ?? files.realpath(path))),
    };
    this.files = Object.assign(Object.create(files) as FileSystem, overrides);
  }
}
