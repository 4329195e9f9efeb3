/**
 * FPCR and FPSR, which AArch32 joins as FPSCR. Arithmetic does not set the cumulative exception bits, as WebAssembly
 * cannot tell them; they hold what the guest writes.
 */
import { State } from "../layout.js";
import { UNWIND } from "../stop.js";
import type { Builder } from "../translate/builder.js";
import type { Expr } from "../wasm/expr.js";
import { splat } from "./lanes.js";

const ROUNDING_SHIFT = 22;
export const FLUSH_TO_ZERO = 1 << 24;
export const DEFAULT_NAN = 1 << 25;
const CONTROL_BITS = (3 << ROUNDING_SHIFT) | FLUSH_TO_ZERO | DEFAULT_NAN;
const EXCEPTION_BITS = 0x9f;
const QC_BIT = 27;

export function roundingOf(floatControl: number): number {
  return (floatControl >> ROUNDING_SHIFT) & 3;
}

/** Must be an instruction's last step, since another mode needs other translations. */
export function setFloatControl(b: Builder, value: Expr): void {
  const control = b.let(value.and(CONTROL_BITS));
  b.setState(State.floatControl, control);
  b.when(control.ne(b.environment.floatControl), () => b.stop(UNWIND, b.next));
}

export function floatStatus(b: Builder): Expr {
  return b.state(State.floatStatus).or(b.saturation.op("any_true").shl(QC_BIT));
}

export function setFloatStatus(b: Builder, value: Expr): void {
  b.setState(State.floatStatus, value.and(EXCEPTION_BITS));
  b.set(b.saturation, splat(2, value.and(1 << QC_BIT)));
}
