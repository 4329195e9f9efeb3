// Calls from the host into guest code. The layout of a signature is worked out once, here; a call is then a few stores.
import type { GuestThread } from "../../arm/index.js";
import { type CMemory, alignUp } from "./c-memory.js";
import type { CLetter, CType, CValue } from "./c-types.js";
import { type Place, Placement } from "./placement.js";

/** AAPCS64 asks for 16 bytes, and the EABI for 8. */
const STACK_ALIGNMENT = 16;

export class CallLayout {
  private readonly places: readonly Place[];
  private readonly stackSize: number;
  private readonly result: CType | undefined;

  /** `signature` is like "i:pp", in the letters of c-types.ts. */
  constructor(
    private readonly memory: CMemory,
    signature: string,
  ) {
    const [returns, letters] = signature.split(":");
    const placement = new Placement(memory.is64);
    this.places = Array.from(letters, (letter) => placement.next(memory.types[letter as CLetter]));
    this.stackSize = alignUp(placement.stack, STACK_ALIGNMENT);
    this.result = memory.types[returns as CLetter];
  }

  /** Makes room for the arguments below the stack pointer, and returns the new one. */
  reserve(cpu: GuestThread): number {
    return (cpu.sp = (cpu.sp & -STACK_ALIGNMENT) - this.stackSize);
  }

  setArgument(cpu: GuestThread, index: number, value: CValue): void {
    const { type, onStack, at } = this.places[index];
    if (onStack) type.store(this.memory.guest, cpu.sp + at, value);
    else type.set(cpu, at, value);
  }

  /** For a call that is just beginning. */
  getArgument(cpu: GuestThread, index: number): CValue {
    const { type, onStack, at } = this.places[index];
    return onStack ? type.load(this.memory.guest, cpu.sp + at) : type.get(cpu, at);
  }

  setResult(cpu: GuestThread, value: CValue): void {
    this.result?.set(cpu, 0, value);
  }

  getResult(cpu: GuestThread): CValue {
    return this.result === undefined ? 0 : this.result.get(cpu, 0);
  }
}
