// Node throws where the Host answers with an errno. Codes are matched by name, since their numbers differ by system.
import { Errno, type Result, type Status } from "../vm/host/errno.js";

const ALIASES: Readonly<Record<string, Errno>> = {
  ERR_INVALID_ARG_VALUE: Errno.EINVAL,
  ERR_OUT_OF_RANGE: Errno.EINVAL,
  ERR_SOCKET_BAD_PORT: Errno.EINVAL,
  ERR_SOCKET_DGRAM_NOT_RUNNING: Errno.EBADF,
  ERR_STREAM_DESTROYED: Errno.EPIPE,
  ENOTFOUND: Errno.ENOENT,
  EAI_AGAIN: Errno.EAGAIN,
};

export function errnoOf(error: unknown): Errno {
  const code = (error as NodeJS.ErrnoException).code;
  // An error without a code is a fault of ours, and must not pass for a failure of I/O.
  if (code === undefined) throw error;
  return Errno[code as keyof typeof Errno] ?? ALIASES[code] ?? Errno.EIO;
}

export function attempt<T>(call: () => T): Result<T> {
  try {
    return call();
  } catch (error) {
    return errnoOf(error);
  }
}

export function perform(call: () => unknown): Status {
  return attempt(() => (call(), 0 as const));
}
