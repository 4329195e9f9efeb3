// Where arguments go: the EABI's base standard on armeabi-v7a, and AAPCS64. On Android neither treats variadic
// arguments differently, so this one walk serves calls to the guest, calls from it, and `va_list`.
import { alignUp } from "./c-memory.js";
import type { CType } from "./c-types.js";

export interface Place {
  readonly type: CType;
  readonly onStack: boolean;
  /** The register's number, or the place on the stack. */
  readonly at: number;
}

export const VECTOR_REGISTERS = 8;
export const generalRegisters = (is64: boolean): number => (is64 ? 8 : 4);

export class Placement {
  constructor(
    private readonly is64: boolean,
    /** The next free place on the stack: an offset from sp, or an address. */
    public stack: number = 0,
    public general: number = 0,
    public vector: number = 0,
  ) {}

  next(type: CType): Place {
    const { is64 } = this;
    if (type.isVector) {
      if (this.vector < VECTOR_REGISTERS) return { type, onStack: false, at: this.vector++ };
    } else {
      // A 64-bit value takes an even pair. The register skipped for it stays empty, even if the value then does not fit.
      const count = is64 || type.size <= 4 ? 1 : 2;
      const first = alignUp(this.general, count);
      this.general = first + count;
      if (this.general <= generalRegisters(is64)) return { type, onStack: false, at: first };
    }
    const size = Math.max(type.size, is64 ? 8 : 4);
    this.stack = alignUp(this.stack, size) + size;
    return { type, onStack: true, at: this.stack - size };
  }
}
