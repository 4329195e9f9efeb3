// One tree made of several volumes. Each path is resolved here, a part at a time, and only the canonical result is
// checked against the mounts and passed on: so neither `..` nor a symbolic link can lead out of one.
import { Errno, failed, type Result, type Status } from "../errno.js";
import { Access, FileType, Open, typeOf, type FileSystem, type Space, type Stat } from "../file-system.js";
import { absolute, childOf, isWithin, parentOf, partsOf } from "../paths.js";
import type { Stream } from "../stream.js";
import type { Volume } from "./memory-volume.js";

export interface Mount {
  /** Canonical. The volume has the same file at the same path. */
  readonly path: string;
  readonly volume: Volume;
  readonly writable: boolean;
  /** Whether it covers a folder of the host. No name on the way to it can then be moved or replaced. */
  readonly hides?: boolean;
}

export type Use = "read" | "write";

const MAX_LINKS = 40;
const MAX_PATH = 4096;
const MAX_NAME = 255;
/** Without set-user-id and its kind. */
const PERMISSIONS = 0o777;
const CHANGING_FLAGS = Open.AccessMask | Open.Create | Open.Truncate | Open.Append;

export class MountedFiles implements FileSystem {
  private readonly mounts: readonly Mount[];

  /** `skeleton` holds the folders that lead to the mounts. It can be looked at and not changed. */
  constructor(
    mounts: readonly Mount[],
    private readonly skeleton: Volume,
    private readonly cwd: string,
    private readonly denied: (use: Use, path: string) => void,
  ) {
    this.mounts = mounts.toSorted((a, b) => b.path.length - a.path.length);
  }

  private mountOf(path: string): Mount | undefined {
    return this.mounts.find((mount) => isWithin(path, mount.path));
  }

  private volumeFor(path: string, use: Use): Volume | undefined {
    const mount = this.mountOf(path);
    if (use === "write") return mount?.writable ? mount.volume : undefined;
    return mount?.volume ?? (failed(this.skeleton.lstat(path)) ? undefined : this.skeleton);
  }

  private deny(use: Use, path: string): Errno {
    this.denied(use, path);
    return Errno.EACCES;
  }

  /** The canonical path, whose last part need not exist. */
  private resolve(path: string, use: Use, follow: boolean): Result<string> {
    if (path === "") return Errno.ENOENT;
    if (path.length >= MAX_PATH) return Errno.ENAMETOOLONG;
    if (path.includes("\0")) return Errno.EINVAL;
    const pending = partsOf(absolute(path, this.cwd)).reverse();
    let resolved = "/";
    for (let links = 0, part; (part = pending.pop()) !== undefined;) {
      if (part === ".") continue;
      if (part.length > MAX_NAME) return Errno.ENAMETOOLONG;
      const next = part === ".." ? parentOf(resolved) : childOf(resolved, part);
      const last = pending.length === 0;
      const volume = this.volumeFor(next, "read");
      if (volume === undefined) return this.deny(use, [next, ...pending.reverse()].join("/"));
      const stat = volume.lstat(next);
      if (failed(stat)) return last && stat === Errno.ENOENT ? next : stat;
      if (typeOf(stat) === FileType.Link && (follow || !last)) {
        const target = ++links > MAX_LINKS ? Errno.ELOOP : volume.readlink(next);
        if (failed(target)) return target;
        if (target.startsWith("/")) resolved = "/";
        pending.push(...partsOf(target).reverse());
      } else if (last || typeOf(stat) === FileType.Directory) resolved = next;
      else return Errno.ENOTDIR;
    }
    return resolved;
  }

  private at<T>(
    path: string,
    use: Use,
    follow: boolean,
    action: (volume: Volume, path: string) => Result<T>,
  ): Result<T> {
    const resolved = this.resolve(path, use, follow);
    if (failed(resolved)) return resolved;
    const volume = this.volumeFor(resolved, use);
    return volume === undefined ? this.deny(use, resolved) : action(volume, resolved);
  }

  private isMountPoint(path: string): boolean {
    return this.mounts.some((mount) => mount.path === path);
  }

  private leadsToHidden(path: string): boolean {
    return this.mounts.some((mount) => mount.hides && isWithin(mount.path, path));
  }

  /** Both ends must be writable: a second name for a file is a way to change it. */
  private between(from: string, to: string, action: (volume: Volume, from: string, to: string) => Status): Status {
    return this.at(from, "write", false, (source, first) =>
      this.at(to, "write", false, (target, second) => {
        if (this.leadsToHidden(first) || this.leadsToHidden(second)) return Errno.EBUSY;
        return source === target ? action(source, first, second) : Errno.EXDEV;
      }),
    );
  }

  open(path: string, flags: number, mode: number): Result<Stream> {
    const follow = (flags & (Open.NoFollow | Open.Exclusive)) === 0;
    return this.at(path, flags & CHANGING_FLAGS ? "write" : "read", follow, (volume, file) =>
      volume.open(file, flags | Open.NoFollow, mode & PERMISSIONS),
    );
  }

  stat(path: string): Result<Stat> {
    return this.at(path, "read", true, (volume, file) => volume.lstat(file));
  }

  lstat(path: string): Result<Stat> {
    return this.at(path, "read", false, (volume, file) => volume.lstat(file));
  }

  access(path: string, modes: number): Status {
    return this.at(path, modes & Access.Write ? "write" : "read", true, (volume, file) => volume.access(file, modes));
  }

  readdir(path: string): Result<string[]> {
    return this.at(path, "read", true, (volume, folder) => volume.readdir(folder));
  }

  mkdir(path: string, mode: number): Status {
    // Making a chain of folders starts with those that are there already, and is no attempt to write to them.
    const known = this.resolve(path, "write", false);
    if (failed(known)) return known;
    if (this.volumeFor(known, "read")?.access(known, Access.Exists) === 0) return Errno.EEXIST;
    return this.at(path, "write", false, (volume, folder) => volume.mkdir(folder, mode & PERMISSIONS));
  }

  rmdir(path: string): Status {
    return this.at(path, "write", false, (volume, folder) =>
      this.isMountPoint(folder) ? Errno.EBUSY : volume.rmdir(folder),
    );
  }

  unlink(path: string): Status {
    return this.at(path, "write", false, (volume, file) => volume.unlink(file));
  }

  rename(from: string, to: string): Status {
    return this.between(from, to, (volume, first, second) =>
      this.isMountPoint(first) ? Errno.EBUSY : volume.rename(first, second),
    );
  }

  link(existing: string, path: string): Status {
    return this.between(existing, path, (volume, first, second) => volume.link(first, second));
  }

  symlink(target: string, path: string): Status {
    return this.at(path, "write", false, (volume, file) =>
      this.leadsToHidden(file) ? Errno.EBUSY : volume.symlink(target, file),
    );
  }

  readlink(path: string): Result<string> {
    return this.at(path, "read", false, (volume, file) => volume.readlink(file));
  }

  realpath(path: string): Result<string> {
    return this.at(path, "read", true, (volume, file) => volume.access(file, Access.Exists) || file);
  }

  chmod(path: string, mode: number): Status {
    return this.at(path, "write", true, (volume, file) => volume.chmod(file, mode & PERMISSIONS));
  }

  /** A grant does not extend to giving files away. */
  lchown(path: string): Status {
    return this.at<0>(path, "write", false, () => Errno.EPERM);
  }

  lutimes(path: string, atimeMs: number, mtimeMs: number): Status {
    return this.at(path, "write", false, (volume, file) => volume.lutimes(file, atimeMs, mtimeMs));
  }

  statfs(path: string): Result<Space> {
    return this.at(path, "read", true, (volume, file) => volume.statfs(file));
  }
}
