// The dalvik-cache, as those who use it see it. It only saves work: any record may be missing.

/** What has been worked out from one file's contents, as named records. */
export interface CacheEntry {
  get(name: string): Uint8Array | undefined;
  getText(name: string): string | undefined;
  set(name: string, value: Uint8Array | string): void;
}

export interface DalvikCache {
  /** Costs nothing until the entry is used. `contents` must not change. */
  entryFor(contents: Uint8Array): CacheEntry;
}
