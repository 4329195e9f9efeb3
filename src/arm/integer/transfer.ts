/** Loads and stores of integers by size, at addresses that the builder has checked, and the exclusive monitor. */
import { State } from "../layout.js";
import type { Builder } from "../translate/builder.js";
import { type Expr, i32, load, store } from "../wasm/expr.js";
import type { ValueType } from "../wasm/opcodes.js";

/** @param size the base-2 logarithm of the number of bytes, as in the encodings */
export function loadInteger(type: ValueType, size: number, signed: boolean, address: Expr, offset = 0): Expr {
  const isWhole = size === (type === "i64" ? 3 : 2);
  return load(type, isWhole ? "load" : `load${8 << size}_${signed ? "s" : "u"}`, offset, address);
}

export function storeInteger(value: Expr, size: number, address: Expr, offset = 0): Expr {
  return store(value, 8 << size === value.bits ? "store" : `store${8 << size}`, offset, address);
}

/**
 * Checks a load-exclusive and marks its address. Threads take turns and a switch clears the mark, so nothing else can
 * write there while it stands.
 */
export function beginExclusive(b: Builder, base: Expr, length: number): Expr {
  const address = b.alignedAccess(base, length, false);
  b.setState(State.exclusive, address);
  return address;
}

/** Lets `write` store to the address if it is still marked. Returns the status: 0 for success, or 1. */
export function endExclusive(b: Builder, base: Expr, length: number, write: (address: Expr) => void): Expr {
  const address = b.alignedAccess(base, length, true);
  const failed = b.let(b.state(State.exclusive).ne(address));
  b.when(failed.isZero(), () => write(address));
  clearExclusive(b);
  return failed;
}

export function clearExclusive(b: Builder): void {
  b.setState(State.exclusive, i32(0));
}
