import { Errno, failed, type Result } from "./errno.js";
import type { FileSystem } from "./file-system.js";
import { childOf, nameOf, normalize, parentOf } from "./paths.js";

const OUT_OF_REACH = [Errno.ENOENT, Errno.ENOTDIR, Errno.EACCES];

/** Resolves as much of an absolute path as can be reached, and takes the rest as text. */
export function canonicalize(files: FileSystem, path: string): Result<string> {
  const real = files.realpath(path);
  if (!failed(real) || !OUT_OF_REACH.includes(real) || path === "/") return real;
  const parent = canonicalize(files, parentOf(path));
  return failed(parent) ? parent : normalize(childOf(parent, nameOf(path)));
}
