/**
 * - `portable` links each instruction every time it runs: the plainest, and the oracle for the others.
 * - `fast` links once, and rewrites the instruction to a quick form.
 * - `jit` starts as `fast`, and compiles what is hot.
 */
export type ExecutionMode = "portable" | "fast" | "jit";

export interface VmOptions {
  readonly executionMode: ExecutionMode;
  /** Calls of a method before it is compiled; a loop's turns count for less. 0 compiles everything at once. */
  readonly jitThreshold: number;
  /** Which classes are verified: `remote` is all but the boot loader's. */
  readonly verifies: "none" | "remote" | "all";
  /** Whether the verifier demands structured locking. */
  readonly checksMonitors: boolean;
  /** A thread's stack size, unless it asks for its own. */
  readonly stackBytes: number;
  /** The most that Java's live objects may take. */
  readonly heapBytes: number;
  /** What Runtime.totalMemory gives until more is in use. */
  readonly initialHeapBytes: number;
  /** Whether System.gc collects. */
  readonly collectsOnRequest: boolean;
  /** Whether each collection is reported in the host's log. */
  readonly logsCollections: boolean;
  /** How much of the JavaScript stack compiled code may fill before its frames move to the heap. */
  readonly engineStackBytes: number;
}

export const DEFAULT_OPTIONS: VmOptions = {
  executionMode: "jit",
  jitThreshold: 200,
  verifies: "remote",
  checksMonitors: false,
  stackBytes: 1 << 20,
  heapBytes: 2 ** 30,
  initialHeapBytes: 0,
  collectsOnRequest: true,
  logsCollections: false,
  engineStackBytes: 500 << 10,
};
