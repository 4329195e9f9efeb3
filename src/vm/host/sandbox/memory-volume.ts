// The sandbox's private files. It is given canonical paths only, so it never follows a link.
import { Errno, failed, type Result, type Status } from "../errno.js";
import { FileType, Open, typeOf, type FileSystem, type Space, type Stat } from "../file-system.js";
import { MemoryFile, type Contents } from "../memory-file.js";
import { isWithin, nameOf, parentOf, partsOf } from "../paths.js";
import type { Stream } from "../stream.js";

/** A file system that is given canonical paths. */
export type Volume = Omit<FileSystem, "stat" | "realpath" | "lchown">;

export interface VolumeSettings {
  /** In bytes. */
  readonly capacity: number;
  readonly owner: number;
  now(): number;
}

/** What each name costs, so that empty files are bounded too. */
const BLOCK_SIZE = 4096;
const PERMISSIONS = 0o777;
const UMASK = 0o022;
const OWNER_SHIFT = 6;
/** By access mode, the bits of access(2) that opening needs. */
const NEEDED_ACCESS = [4, 2, 6, 6];
const NO_BYTES = new Uint8Array(0);

class Inode implements Contents {
  bytes = NO_BYTES;
  size = 0;
  links = 0;
  opens = 0;
  target = "";
  device: Stream | undefined;
  readonly children = new Map<string, Inode>();
  readonly birthtimeMs: number;
  atimeMs: number;
  mtimeMs: number;

  constructor(
    private readonly volume: MemoryVolume,
    private readonly ino: number,
    public mode: number,
  ) {
    this.birthtimeMs = this.atimeMs = this.mtimeMs = volume.settings.now();
  }

  get isFolder(): boolean {
    return typeOf(this) === FileType.Directory;
  }

  allows(access: number): boolean {
    return ((this.mode >> OWNER_SHIFT) & access) === access;
  }

  resize(size: number): Status {
    if (!this.volume.charge(size - this.size)) return Errno.ENOSPC;
    if (size < this.size) this.bytes = this.bytes.slice(0, size);
    else if (size > this.bytes.length) {
      const grown = new Uint8Array(Math.max(size, Math.floor(this.bytes.length * 1.5)));
      grown.set(this.bytes);
      this.bytes = grown;
    }
    this.size = size;
    this.mtimeMs = this.volume.settings.now();
    return 0;
  }

  release(): void {
    this.opens--;
    this.freeIfUnused();
  }

  freeIfUnused(): void {
    if (this.links === 0 && this.opens === 0) this.resize(0);
  }

  stat(): Stat {
    const { ino, mode, links, atimeMs, mtimeMs, birthtimeMs } = this;
    const { owner } = this.volume.settings;
    const size = this.isFolder ? BLOCK_SIZE : this.size + this.target.length;
    const times = { atimeMs, mtimeMs, ctimeMs: mtimeMs, birthtimeMs };
    return { dev: 0, ino, mode, nlink: links, uid: owner, gid: owner, size, ...times };
  }
}

export class MemoryVolume implements Volume {
  private used = 0;
  private inodeCount = 0;
  private readonly root: Inode;

  constructor(readonly settings: VolumeSettings) {
    this.root = this.newInode(FileType.Directory, PERMISSIONS);
  }

  /** Makes a folder and those above it. */
  mkdirs(path: string): void {
    if (path !== "/") this.mkdirs(parentOf(path));
    this.mkdir(path, PERMISSIONS);
  }

  /** Makes a character device, which `open` gives the stream of. */
  mknod(path: string, device: Stream): void {
    this.add(path, Object.assign(this.newInode(FileType.Character, 0o666), { device }));
  }

  charge(bytes: number): boolean {
    if (this.used + bytes > this.settings.capacity) return false;
    this.used += bytes;
    return true;
  }

  private newInode(type: FileType, permissions: number): Inode {
    return new Inode(this, ++this.inodeCount, type | (permissions & PERMISSIONS & ~UMASK));
  }

  private find(path: string): Result<Inode> {
    let node: Inode | undefined = this.root;
    for (const part of partsOf(path)) {
      if (!node.isFolder) return Errno.ENOTDIR;
      node = node.children.get(part);
      if (node === undefined) return Errno.ENOENT;
    }
    return node;
  }

  private on<T>(path: string, action: (node: Inode) => Result<T>): Result<T> {
    const node = this.find(path);
    return failed(node) ? node : action(node);
  }

  private inFolder<T>(path: string, action: (folder: Inode) => Result<T>): Result<T> {
    return this.on(path, (node) => (node.isFolder ? action(node) : Errno.ENOTDIR));
  }

  private add(path: string, node: Inode): Status {
    return this.inFolder<0>(parentOf(path), (folder) => {
      if (path === "/" || folder.children.has(nameOf(path))) return Errno.EEXIST;
      if (!this.charge(BLOCK_SIZE)) return Errno.ENOSPC;
      folder.children.set(nameOf(path), node);
      folder.mtimeMs = this.settings.now();
      node.links++;
      return 0;
    });
  }

  private remove(path: string, node: Inode): Status {
    return this.inFolder<0>(parentOf(path), (folder) => {
      folder.children.delete(nameOf(path));
      folder.mtimeMs = this.settings.now();
      this.charge(-BLOCK_SIZE);
      node.links--;
      node.freeIfUnused();
      return 0;
    });
  }

  private openInode(node: Inode, flags: number): Stream {
    node.opens++;
    return new MemoryFile(node, flags);
  }

  open(path: string, flags: number, mode: number): Result<Stream> {
    const node = this.find(path);
    if (node === Errno.ENOENT && flags & Open.Create) {
      const created = this.newInode(FileType.Regular, mode);
      return this.add(path, created) || this.openInode(created, flags);
    }
    if (failed(node)) return node;
    if (flags & Open.Create && flags & Open.Exclusive) return Errno.EEXIST;
    if (typeOf(node) === FileType.Link) return Errno.ELOOP;
    const access = flags & Open.AccessMask;
    if (node.isFolder && access !== Open.ReadOnly) return Errno.EISDIR;
    if (!node.isFolder && flags & Open.Directory) return Errno.ENOTDIR;
    if (!node.allows(NEEDED_ACCESS[access])) return Errno.EACCES;
    if (node.device !== undefined) return node.device;
    if (flags & Open.Truncate && access !== Open.ReadOnly) node.resize(0);
    return this.openInode(node, flags);
  }

  lstat(path: string): Result<Stat> {
    return this.on(path, (node) => node.stat());
  }

  access(path: string, modes: number): Status {
    return this.on<0>(path, (node) => (node.allows(modes) ? 0 : Errno.EACCES));
  }

  readdir(path: string): Result<string[]> {
    return this.inFolder(path, (folder) => [...folder.children.keys()]);
  }

  mkdir(path: string, mode: number): Status {
    return this.add(path, this.newInode(FileType.Directory, mode));
  }

  rmdir(path: string): Status {
    return this.inFolder(path, (folder) => (folder.children.size > 0 ? Errno.ENOTEMPTY : this.remove(path, folder)));
  }

  unlink(path: string): Status {
    return this.on(path, (node) => (node.isFolder ? Errno.EISDIR : this.remove(path, node)));
  }

  rename(from: string, to: string): Status {
    return this.on(from, (node) => {
      const replaced = this.find(to);
      if (replaced === node) return 0;
      if (isWithin(to, from)) return Errno.EINVAL;
      const cleared = failed(replaced) ? 0 : node.isFolder ? this.rmdir(to) : this.unlink(to);
      return cleared || this.add(to, node) || this.remove(from, node);
    });
  }

  link(existing: string, path: string): Status {
    return this.on(existing, (node) => (node.isFolder ? Errno.EPERM : this.add(path, node)));
  }

  symlink(target: string, path: string): Status {
    if (target.length >= BLOCK_SIZE) return Errno.ENAMETOOLONG;
    return this.add(path, Object.assign(this.newInode(FileType.Link, PERMISSIONS), { target }));
  }

  readlink(path: string): Result<string> {
    return this.on(path, (node) => (typeOf(node) === FileType.Link ? node.target : Errno.EINVAL));
  }

  private update(path: string, changes: (node: Inode) => Partial<Inode>): Status {
    return this.on<0>(path, (node) => (Object.assign(node, changes(node)), 0));
  }

  chmod(path: string, mode: number): Status {
    return this.update(path, (node) => ({ mode: typeOf(node) | (mode & PERMISSIONS) }));
  }

  lutimes(path: string, atimeMs: number, mtimeMs: number): Status {
    return this.update(path, () => ({ atimeMs, mtimeMs }));
  }

  statfs(path: string): Result<Space> {
    const total = this.settings.capacity;
    return this.on(path, () => ({ total, free: total - this.used, usable: total - this.used, blockSize: BLOCK_SIZE }));
  }
}
