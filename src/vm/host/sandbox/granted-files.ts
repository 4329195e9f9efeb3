// The tree that a guest sees: its private folders, a few devices, and the host's files that were granted to it.
import { InputError } from "../../../java/input-error.js";
import { canonicalize } from "../canonicalize.js";
import { Errno, failed, strerror, type Result } from "../errno.js";
import type { FileSystem } from "../file-system.js";
import type { Host } from "../host.js";
import { absolute, childOf, isWithin, normalize, partsOf } from "../paths.js";
import { EndlessStream, NullStream } from "../stream.js";
import { MemoryVolume, type VolumeSettings } from "./memory-volume.js";
import { MountedFiles, type Mount, type Use } from "./mounted-files.js";

export interface FileGrants extends VolumeSettings {
  readonly privateFolders: readonly string[];
  readonly read: readonly string[];
  readonly write: readonly string[];
  readonly hidden: readonly string[];
  readonly cwd: string;
  random(into: Uint8Array): void;
  denied(use: Use, path: string): void;
}

export function grantedFiles(host: Host, grants: FileGrants): FileSystem {
  const memory = new MemoryVolume(grants);
  const skeleton = new MemoryVolume({ ...grants, capacity: Infinity });

  function grant(given: string): string {
    const path = absolute(given, host.system.cwd);
    const real = given === "" ? Errno.ENOENT : canonicalize(host.files, path);
    if (failed(real)) throw new InputError(`cannot grant access to "${given}": ${strerror(real)}`);
    // The guest may name it as the user did, so the links on the way there are made again in the skeleton.
    partsOf(path).reduce((folder, part) => {
      const step = normalize(childOf(folder, part));
      const target = canonicalize(host.files, step);
      if (failed(target)) return step;
      skeleton.mkdirs(target);
      if (target !== step) skeleton.symlink(target, step);
      return target;
    }, "/");
    return real;
  }

  const writable = grants.write.map(grant);
  const mounts: Mount[] = [...writable, ...grants.read.map(grant)].map((path) => {
    return { path, volume: host.files, writable: writable.some((folder) => isWithin(path, folder)) };
  });
  // Under both of its names, lest the guest replace a link on the way there.
  const namesOf = (path: string): Result<string>[] => [normalize(path), canonicalize(host.files, path)];
  for (const path of grants.hidden.flatMap((given) => namesOf(absolute(given, host.system.cwd)))) {
    if (failed(path) || !mounts.some((mount) => isWithin(path, mount.path))) continue;
    const volume = new MemoryVolume({ ...grants, capacity: Infinity });
    volume.mkdirs(path);
    mounts.unshift({ path, volume, writable: false, hides: true });
  }
  const mountPrivately = (path: string): void => {
    skeleton.mkdirs(path);
    mounts.push({ path, volume: memory, writable: true });
  };
  for (const folder of grants.privateFolders) {
    memory.mkdirs(folder);
    mountPrivately(folder);
  }
  const random = new EndlessStream(grants.random);
  const devices = { null: new NullStream(), zero: new EndlessStream((into) => into.fill(0)), random, urandom: random };
  memory.mkdirs("/dev");
  for (const [name, device] of Object.entries(devices)) {
    memory.mknod(`/dev/${name}`, device);
    mountPrivately(`/dev/${name}`);
  }
  skeleton.mkdirs(grants.cwd);
  return new MountedFiles(mounts, skeleton, grants.cwd, grants.denied);
}
