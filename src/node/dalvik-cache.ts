// The dalvik-cache on disk: a file for each input, named by that input's contents and by our build. It is reached past
// the Host, so no guest can. A file appears whole, by a rename; whatever goes wrong with one, it is done without.
import * as fs from "node:fs";
import { resolve } from "node:path";
import type { CacheEntry, DalvikCache } from "../vm/index.js";
import { formatRecords, parseRecords, type Records } from "./cache-file.js";
import { sha256 } from "./sha256.js";

/** The bundler puts in a digest of our sources. */
declare const BUILD_DIGEST: string | undefined;
const BUILD = typeof BUILD_DIGEST === "string" ? BUILD_DIGEST : undefined;

const DEFAULT_CAPACITY = 512 << 20;
/** A small file is charged this much, which bounds their number. */
const MIN_FILE_BYTES = 16 << 10;
/** On average, the folder is measured each time that this share of its capacity has been written. */
const PRUNING_SHARE = 1 / 16;
/** A program that is killed still leaves what it learned before this many milliseconds ago. */
const SAVE_DELAY = 20_000;
const HOUR = 3_600_000;
const FILE_NAME = /^[\da-f]{64}-\w+\.cache(\.\w+\.draft)?$/;

/** Where all our caches are, unless the user has no home. */
export function userCacheFolder(): string | undefined {
  const { XDG_CACHE_HOME, HOME } = process.env;
  const caches = XDG_CACHE_HOME || (HOME && `${HOME}/.cache`);
  return caches ? `${caches}/dalvik-ts` : undefined;
}

/** VMs share them, so that a process has one timer and one exit listener for a folder. */
const openCaches = new Map<string, DiskCache>();

/** The cache in `folder`, or else in the user's own. It touches no file until it is used. */
export function openDalvikCache(folder?: string): DiskCache | undefined {
  // Unbundled sources may change at any time, and nothing would tell their results apart.
  const path = folder ?? (BUILD && userCacheFolder()?.concat("/dalvik-cache"));
  if (path === undefined) return undefined;
  if (!openCaches.has(path)) openCaches.set(path, new DiskCache(resolve(path)));
  return openCaches.get(path);
}

function readRecords(folder: string, name: string): Records {
  const path = `${folder}/${name}`;
  try {
    const stat = fs.lstatSync(path, { throwIfNoEntry: false });
    // These files hold code and vouch for it, so one that another user could have written is not believed.
    const isTrusted = stat?.isFile() && [0, process.getuid?.()].includes(stat.uid) && (stat.mode & 0o022) === 0;
    if (stat === undefined || !isTrusted) return new Map();
    const records = parseRecords(name, fs.readFileSync(path));
    // The time of last use, for pruning. It may fail in a cache that is read-only.
    if (Date.now() - stat.mtimeMs > HOUR) attemptQuietly(() => fs.utimesSync(path, new Date(), new Date()));
    return records;
  } catch {
    return new Map();
  }
}

function attemptQuietly(action: () => void): void {
  try {
    action();
  } catch {
    // The cache only saves time.
  }
}

class DiskEntry implements CacheEntry {
  private fileName: string | undefined;
  private records: Records | undefined;

  constructor(
    private readonly cache: DiskCache,
    private readonly contents: Uint8Array,
  ) {}

  private get name(): string {
    return (this.fileName ??= `${sha256(this.contents)}-${BUILD ?? "unbundled"}.cache`);
  }

  private get all(): Records {
    return (this.records ??= readRecords(this.cache.folder, this.name));
  }

  get(name: string): Uint8Array | undefined {
    const record = this.all.get(name);
    return record && new Uint8Array(record);
  }

  getText(name: string): string | undefined {
    return this.all.get(name)?.toString();
  }

  set(name: string, value: Uint8Array | string): void {
    const record = Buffer.from(value);
    this.all.set(name, record);
    this.cache.add(this.name, name, record);
  }
}

export class DiskCache implements DalvikCache {
  /** By file, the records that are yet to be written. */
  private readonly unsaved = new Map<string, Records>();
  /** What this process may yet add, so that one guest cannot fill the disk. */
  private allowance: number;
  private timer: NodeJS.Timeout | undefined;
  private readonly saveQuietly = (): void => attemptQuietly(() => this.save());

  constructor(
    readonly folder: string,
    private readonly capacity: number = DEFAULT_CAPACITY,
  ) {
    this.allowance = capacity / 2;
  }

  entryFor(contents: Uint8Array): CacheEntry {
    return new DiskEntry(this, contents);
  }

  add(fileName: string, name: string, record: Buffer): void {
    const records: Records = this.unsaved.get(fileName) ?? new Map();
    if ((this.allowance -= record.length + (records.size === 0 ? MIN_FILE_BYTES : name.length)) < 0) return;
    if (this.unsaved.size === 0) {
      process.on("exit", this.saveQuietly);
      this.timer = setTimeout(this.saveQuietly, SAVE_DELAY).unref();
    }
    this.unsaved.set(fileName, records.set(name, record));
  }

  /** Writes what is new, and throws if it cannot. It happens by itself too, quietly, after a while and at exit. */
  save(): void {
    const files = [...this.unsaved];
    if (files.length === 0) return;
    this.unsaved.clear();
    process.off("exit", this.saveQuietly);
    clearTimeout(this.timer);
    fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    // A full disk is a reason to prune, so this counts what was meant to be written.
    let written = 0;
    try {
      for (const [name, records] of files) {
        // Another process may have added records meanwhile. If two race, the loser's are worked out again.
        const bytes = formatRecords(name, new Map([...readRecords(this.folder, name), ...records]));
        written += Math.max(bytes.length, MIN_FILE_BYTES);
        this.write(name, bytes);
      }
    } finally {
      if (written > Math.random() * PRUNING_SHARE * this.capacity) this.prune();
    }
  }

  private write(name: string, bytes: Uint8Array): void {
    const draft = `${this.folder}/${name}.${Math.random().toString(36).slice(2)}.draft`;
    try {
      fs.writeFileSync(draft, bytes, { flag: "wx", mode: 0o644 });
      fs.renameSync(draft, `${this.folder}/${name}`);
    } catch (error) {
      fs.rmSync(draft, { force: true });
      throw error;
    }
  }

  /** Removes the files unused for longest, and the drafts of killed processes. It leaves files that are not ours. */
  private prune(): void {
    const files = fs.readdirSync(this.folder).flatMap((name) => {
      const path = `${this.folder}/${name}`;
      const stat = FILE_NAME.test(name) ? fs.lstatSync(path, { throwIfNoEntry: false }) : undefined;
      return stat === undefined ? [] : { path, size: Math.max(stat.size, MIN_FILE_BYTES), used: stat.mtimeMs };
    });
    let room = this.capacity;
    for (const { path, size, used } of files.sort((a, b) => b.used - a.used)) {
      const isAbandoned = path.endsWith(".draft") && Date.now() - used > HOUR;
      if (isAbandoned || (room -= size) < 0) attemptQuietly(() => fs.unlinkSync(path));
    }
  }
}
