// The conversions that LambdaMetafactory allows between an interface method's types and those of the method behind it.
import { PRIMITIVE_NAMES, isReference } from "../../java/descriptors.js";
import { InputError } from "../../java/input-error.js";
import { BOXES, OBJECT, box, primitiveInBox, unbox } from "../rop/boxes.js";
import type { RopBuilder } from "../rop/builder.js";
import type { Register } from "../rop/ir.js";
import { Kind, kindOf } from "../rop/kind.js";
import { rop } from "../rop/rops.js";

const NUMBER = "Ljava/lang/Number;";

function widen(builder: RopBuilder, value: Register, from: string, to: string): Register {
  if (builder.kindOf(value) === kindOf(to)) return value;
  const source = builder.kindOf(value) === Kind.Int ? "int" : PRIMITIVE_NAMES.get(from);
  if (kindOf(to) === Kind.Int) throw new InputError(`a lambda cannot narrow ${source} to ${PRIMITIVE_NAMES.get(to)}`);
  return builder.compute(rop(`${source}-to-${PRIMITIVE_NAMES.get(to)}`), kindOf(to), [value]);
}

function castIfNeeded(builder: RopBuilder, value: Register, from: string, to: string): Register {
  return from === to || to === OBJECT ? value : builder.cast(value, to);
}

/** Converts `value` from one type to another. A reference is first checked against `enforced`. */
export function adapt(builder: RopBuilder, value: Register, from: string, to: string, enforced = from): Register {
  if (!isReference(from)) {
    if (!isReference(to)) return widen(builder, value, from, to);
    const primitive = primitiveInBox(to) ?? from;
    return box(builder, widen(builder, value, from, primitive), primitive);
  }
  const type = isReference(enforced) ? enforced : from;
  const checked = castIfNeeded(builder, value, from, type);
  if (isReference(to)) return castIfNeeded(builder, checked, type, to);
  const primitive = primitiveInBox(type);
  if (primitive !== undefined) return widen(builder, unbox(builder, checked, primitive), primitive, to);
  const owner = to === "Z" || to === "C" ? BOXES[to] : NUMBER;
  return unbox(builder, castIfNeeded(builder, checked, type, owner), to, owner);
}
