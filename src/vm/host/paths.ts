// POSIX paths as text. A canonical path is absolute, and has no empty, `.` or `..` part and no symbolic link.

export const partsOf = (path: string): string[] => path.split("/").filter((part) => part !== "");
export const parentOf = (path: string): string => path.slice(0, path.lastIndexOf("/")) || "/";
export const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
export const childOf = (folder: string, name: string): string => (folder === "/" ? `/${name}` : `${folder}/${name}`);
export const absolute = (path: string, cwd: string): string => (path.startsWith("/") ? path : childOf(cwd, path));

/** Whether `path` is `folder` or lies under it. */
export function isWithin(path: string, folder: string): boolean {
  return path.startsWith(folder) && (folder === "/" || path.length === folder.length || path[folder.length] === "/");
}

/** Takes `.` and `..` out of an absolute path, without looking at any file. */
export function normalize(path: string): string {
  const step = (at: string, part: string): string =>
    part === "." ? at : part === ".." ? parentOf(at) : childOf(at, part);
  return partsOf(path).reduce(step, "/");
}
