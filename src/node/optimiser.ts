// V8 optimises whatever runs often, the JIT's own functions included, on the same few cores as the Java code that is
// waiting for it. In a short run that was half of all its optimising, and bought nothing.
import { builtin } from "./builtins.js";

/** V8's flags belong to the whole process, so this is for commands alone. */
export function withoutOptimiser<Result>(work: () => Result): Result {
  const { setFlagsFromString } = builtin("v8");
  // This filter passes no function's name, and `*` is the default.
  setFlagsFromString("--turbo-filter=~");
  try {
    return work();
  } finally {
    setFlagsFromString("--turbo-filter=*");
  }
}
