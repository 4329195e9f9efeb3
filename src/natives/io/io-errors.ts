import { failed, strerror, type Errno, type Result } from "../../vm/host/errno.js";
import { NewException } from "../../vm/index.js";

export const IO_EXCEPTION = "java.io.IOException";

export const ioException = (errno: Errno): NewException => new NewException(IO_EXCEPTION, strerror(errno));

/** The result of a call on the host, or else the exception for its errno. */
export function orThrow<T>(result: Result<T>, exception: (errno: Errno) => NewException = ioException): T {
  if (failed(result)) throw exception(result);
  return result;
}
