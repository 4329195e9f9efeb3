// All I/O is non-blocking: a call that would wait answers EAGAIN, and its caller parks one green thread on `watch`.
// Blocking reads, timeouts, interruption and selectors are then one loop, whatever is being read.
import type { Result } from "./errno.js";

/** The bits of poll(2). An end of input or a failure counts as ready, as the next call will not wait. */
export enum Ready {
  Read = 1,
  Write = 4,
}

export type Cancel = () => void;

export interface Pollable {
  /** The `Ready` bits. */
  poll(): number;
  /** Calls `listener`, never at once, whenever `poll` may have changed. Keeps the process alive until cancelled. */
  watch(listener: () => void): Cancel;
  close(): void;
}

export interface Stream extends Pollable {
  /** The count of bytes read, which is 0 only at the end. */
  read(into: Uint8Array): Result<number>;
  /** The count of bytes written, which may be short. Keeps no reference to `from`. */
  write(from: Uint8Array): Result<number>;
  /** How many bytes can be read without waiting. */
  available(): number;
}
