import { InputError } from "../../java/input-error.js";
import { Errno, failed, strerror } from "./errno.js";
import { Open, isFile, type FileSystem } from "./file-system.js";

/** Undefined if there is no such file. */
export function readFile(files: FileSystem, path: string): Uint8Array | undefined {
  const file = files.open(path, Open.ReadOnly, 0);
  if (file === Errno.ENOENT || file === Errno.ENOTDIR) return undefined;
  if (failed(file)) throw new InputError(`${path}: ${strerror(file)}`);
  try {
    const stat = isFile(file) ? file.stat() : Errno.ESPIPE;
    if (failed(stat)) throw new InputError(`${path}: ${strerror(stat)}`);
    const bytes = new Uint8Array(stat.size);
    for (let length = 0, count; length < bytes.length; length += count) {
      count = file.read(bytes.subarray(length));
      if (failed(count)) throw new InputError(`${path}: ${strerror(count)}`);
      if (count === 0) return bytes.subarray(0, length);
    }
    return bytes;
  } finally {
    file.close();
  }
}
