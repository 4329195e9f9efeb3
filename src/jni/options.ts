import type { Abi } from "../arm/index.js";

export interface JniOptions {
  /** By default, the one that the app ships. */
  readonly abi?: Abi;
  /** CheckJNI: a misuse of JNI prints a warning and aborts the VM. */
  readonly check?: boolean;
  /** With `check`, go on after a warning. */
  readonly warnOnly?: boolean;
  /** With `check`, put guards around the copies of arrays and strings that native code is lent. */
  readonly forceCopy?: boolean;
  /** More global references than this count as a misuse. 0 means no limit. */
  readonly globalReferenceLimit?: number;
  /** Logs each call of the native methods whose class's name contains this, and the JNI functions that they call. */
  readonly trace?: string;
  /** Logs the loading of libraries and the binding of methods. */
  readonly verbose?: boolean;
}
