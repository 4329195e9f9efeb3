// Division of longs, by the processor's own instruction. JavaScript has no quick way to it.
import { Wasm, instantiate, type Bytes, type WasmFunction } from "../../java/wasm.js";

type Operation = (low: number, high: number, divisorLow: number, divisorHigh: number) => number;

/** Each operation returns the low word of its result, and `high` then returns the other. Neither may trap. */
export interface LongDivision {
  readonly quotient: Operation;
  readonly remainder: Operation;
  readonly high: () => number;
}

const word = (local: number): Bytes => [Wasm.LocalGet, local, Wasm.ExtendU];
const long = (local: number): Bytes => [...word(local), ...word(local + 1), Wasm.Const, 32, Wasm.Shl, Wasm.Or];
const lowWordOf = (parameters: number, code: Bytes): WasmFunction => ({
  parameters,
  results: 1,
  locals: 0,
  code: [...code, Wasm.Wrap],
});
const dividing = (opcode: Wasm): WasmFunction =>
  lowWordOf(4, [...long(0), ...long(2), opcode, Wasm.GlobalSet, 0, Wasm.GlobalGet, 0]);

export function compileLongDivision(): LongDivision {
  const high = lowWordOf(0, [Wasm.GlobalGet, 0, Wasm.Const, 32, Wasm.ShrU]);
  return instantiate({ quotient: dividing(Wasm.DivS), remainder: dividing(Wasm.RemS), high }, false) as LongDivision;
}
