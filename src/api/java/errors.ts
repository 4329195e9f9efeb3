import type { JavaHandle } from "./types.js";

/** A Java exception that nothing in Java caught. Throw it from a hook to throw it in Java again. */
export class JavaException extends Error {
  override readonly name: string = "JavaException";
  declare readonly cause: JavaException | undefined;
  declare readonly throwable: JavaHandle;

  /** `javaStack` has a line for each frame, innermost first. */
  constructor(
    readonly className: string,
    readonly javaMessage: string | null,
    readonly javaStack: readonly string[],
    throwable: JavaHandle,
    cause?: JavaException,
  ) {
    super(javaMessage === null ? className : `${className}: ${javaMessage}`, cause && { cause });
    Object.defineProperty(this, "throwable", { value: throwable });
    this.stack = [`${this.name}: ${this.message}`, ...javaStack].join("\n    at ");
  }
}

export type EndReason = "exit" | "timeout" | "heap limit" | "deadlock" | "disposed";

/** The VM has ended, during this call or before it. The process goes on. */
export class VmEndedError extends Error {
  override readonly name: string = "VmEndedError";

  /** `exitCode` is what the guest gave System.exit. */
  constructor(
    message: string,
    readonly reason: EndReason,
    readonly exitCode?: number,
  ) {
    super(message);
  }
}
