import { Errno, failed, type Result } from "../../vm/host/errno.js";
import type { NewException } from "../../vm/index.js";
import { ioException } from "../io/io-errors.js";

/** What sun.nio.ch's natives return in place of a count. */
export const enum IoStatus {
  EndOfFile = -1,
  Unavailable = -2,
  Interrupted = -3,
  Unsupported = -4,
}

export function ioStatus(result: Result<number>, exception: (errno: Errno) => NewException = ioException): number {
  if (!failed(result)) return result;
  if (result === Errno.EAGAIN) return IoStatus.Unavailable;
  if (result === Errno.EINTR) return IoStatus.Interrupted;
  throw exception(result);
}
