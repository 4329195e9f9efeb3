/** Why guest code stopped. Small integers, since translated code writes them and a host call must not allocate. */
export const Stop = {
  /** The guest jumped to a stub: `machine.stub` is its number and `pc` its address. Go on with `returnToCaller()`. */
  HostCall: 1,
  /** `svc`: `machine.immediate` is its operand and `pc` is the next instruction. */
  SupervisorCall: 2,
  /** The budget ran out. Run again to go on. A register that the code will overwrite unread may be stale. */
  FuelSpent: 3,
  /**
   * `machine.fault` describes the access at `pc`. Of the other registers only sp, lr and the frame pointer are current.
   */
  Fault: 4,
  /** The instruction at `pc` is undefined, or of an extension that is not implemented. */
  IllegalInstruction: 5,
  /** `brk` or `bkpt` at `pc`: `machine.immediate` is its operand. */
  Breakpoint: 6,
  /** `pc` is a hooked address. Running again executes the instruction there, unless `pc` has been assigned. */
  Hook: 7,
} as const;
export type Stop = (typeof Stop)[keyof typeof Stop];

/** Empties the WebAssembly stack and goes on. The host never sees it. */
export const UNWIND = 8;
