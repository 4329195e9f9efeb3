// Reads variable arguments, whether they follow the fixed ones of a call or come as a `va_list`.
import type { GuestThread } from "../../arm/index.js";
import type { CMemory } from "./c-memory.js";
import type { CLetter, CType, CValue, CValues } from "./c-types.js";
import { type Place, Placement, VECTOR_REGISTERS, generalRegisters } from "./placement.js";

export class Varargs {
  private constructor(
    private readonly memory: CMemory,
    private readonly placement: Placement,
    private readonly readRegister: (place: Place) => CValue,
  ) {}

  /** The arguments after those that `fixed` has placed. They must be read before any guest code runs. */
  static ofCall(memory: CMemory, cpu: GuestThread, fixed: Placement): Varargs {
    const placement = new Placement(memory.is64, cpu.sp + fixed.stack, fixed.general, fixed.vector);
    return new Varargs(memory, placement, ({ type, at }) => type.get(cpu, at));
  }

  /** A `va_list` is a pointer to the stack on armeabi-v7a. On arm64-v8a it also tells where the registers were saved. */
  static ofList(memory: CMemory, list: number): Varargs {
    const registers = generalRegisters(memory.is64);
    const [stack, generalTop, vectorTop, generalOffset, vectorOffset] = memory.is64
      ? memory.readStruct("pppii", list)
      : [list, 0, 0, 0, 0];
    const general = registers + (generalOffset >> 3);
    const placement = new Placement(memory.is64, stack, general, VECTOR_REGISTERS + (vectorOffset >> 4));
    return new Varargs(memory, placement, ({ type, at }) =>
      type.load(
        memory.guest,
        type.isVector ? vectorTop - 16 * (VECTOR_REGISTERS - at) : generalTop - 8 * (registers - at),
      ),
    );
  }

  /** C has promoted `char` and `short` to `int`, and `float` to `double`. */
  next<Letter extends Exclude<CLetter, "b" | "h" | "f">>(letter: Letter): CValues[Letter] {
    const place = this.placement.next(this.memory.types[letter] as CType);
    const value = place.onStack ? place.type.load(this.memory.guest, place.at) : this.readRegister(place);
    return value as CValues[Letter];
  }
}
