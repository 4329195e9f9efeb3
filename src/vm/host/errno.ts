// The host reports a failure as the kernel does, by a negative errno, because both of its users want a number: libc
// stores it, and the class library picks an exception by it. The numbers are Linux's on every host.

export enum Errno {
  EPERM = -1,
  ENOENT = -2,
  ESRCH = -3,
  EINTR = -4,
  EIO = -5,
  ENXIO = -6,
  E2BIG = -7,
  ENOEXEC = -8,
  EBADF = -9,
  EAGAIN = -11,
  ENOMEM = -12,
  EACCES = -13,
  EBUSY = -16,
  EEXIST = -17,
  EXDEV = -18,
  ENODEV = -19,
  ENOTDIR = -20,
  EISDIR = -21,
  EINVAL = -22,
  EMFILE = -24,
  EFBIG = -27,
  ENOSPC = -28,
  ESPIPE = -29,
  EROFS = -30,
  EPIPE = -32,
  ENAMETOOLONG = -36,
  ENOTEMPTY = -39,
  ELOOP = -40,
  EMSGSIZE = -90,
  ENOTSUP = -95,
  EAFNOSUPPORT = -97,
  EADDRINUSE = -98,
  EADDRNOTAVAIL = -99,
  ENETUNREACH = -101,
  ECONNRESET = -104,
  ENOTCONN = -107,
  ETIMEDOUT = -110,
  ECONNREFUSED = -111,
  EHOSTUNREACH = -113,
}

export type Result<T> = T | Errno;
/** Zero, or what went wrong. */
export type Status = Result<0>;

export function failed(result: unknown): result is Errno {
  return typeof result === "number" && result < 0;
}

const MESSAGES: Readonly<Record<keyof typeof Errno, string>> = {
  EPERM: "Operation not permitted",
  ENOENT: "No such file or directory",
  ESRCH: "No such process",
  EINTR: "Interrupted system call",
  EIO: "Input/output error",
  ENXIO: "No such device or address",
  E2BIG: "Argument list too long",
  ENOEXEC: "Exec format error",
  EBADF: "Bad file descriptor",
  EAGAIN: "Resource temporarily unavailable",
  ENOMEM: "Cannot allocate memory",
  EACCES: "Permission denied",
  EBUSY: "Device or resource busy",
  EEXIST: "File exists",
  EXDEV: "Invalid cross-device link",
  ENODEV: "No such device",
  ENOTDIR: "Not a directory",
  EISDIR: "Is a directory",
  EINVAL: "Invalid argument",
  EMFILE: "Too many open files",
  EFBIG: "File too large",
  ENOSPC: "No space left on device",
  ESPIPE: "Illegal seek",
  EROFS: "Read-only file system",
  EPIPE: "Broken pipe",
  ENAMETOOLONG: "File name too long",
  ENOTEMPTY: "Directory not empty",
  ELOOP: "Too many levels of symbolic links",
  EMSGSIZE: "Message too long",
  ENOTSUP: "Operation not supported",
  EAFNOSUPPORT: "Address family not supported by protocol",
  EADDRINUSE: "Address already in use",
  EADDRNOTAVAIL: "Cannot assign requested address",
  ENETUNREACH: "Network is unreachable",
  ECONNRESET: "Connection reset by peer",
  ENOTCONN: "Transport endpoint is not connected",
  ETIMEDOUT: "Connection timed out",
  ECONNREFUSED: "Connection refused",
  EHOSTUNREACH: "No route to host",
};

export function strerror(errno: Errno): string {
  return MESSAGES[Errno[errno] as keyof typeof Errno] ?? `Unknown error ${-errno}`;
}
