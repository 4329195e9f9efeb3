// The primitive types' wrapper classes, and the conversions between the two.
import { PRIMITIVE_NAMES } from "../../java/descriptors.js";
import type { RopBuilder } from "./builder.js";
import type { Register } from "./ir.js";
import { INVOKE_STATIC, INVOKE_VIRTUAL } from "./rops.js";

export const OBJECT = "Ljava/lang/Object;";
export const STRING = "Ljava/lang/String;";
export const CLASS = "Ljava/lang/Class;";

export const BOXES: Readonly<Record<string, string>> = {
  Z: "Ljava/lang/Boolean;",
  B: "Ljava/lang/Byte;",
  S: "Ljava/lang/Short;",
  C: "Ljava/lang/Character;",
  I: "Ljava/lang/Integer;",
  J: "Ljava/lang/Long;",
  F: "Ljava/lang/Float;",
  D: "Ljava/lang/Double;",
};

export function primitiveInBox(type: string): string | undefined {
  return Object.keys(BOXES).find((primitive) => BOXES[primitive] === type);
}

export function box(builder: RopBuilder, value: Register, primitive: string): Register {
  return builder.evaluate(INVOKE_STATIC, BOXES[primitive], "valueOf", `(${primitive})${BOXES[primitive]}`, [value]);
}

/** Calls `intValue` or its like on a value that is known to be an `owner`. */
export function unbox(builder: RopBuilder, value: Register, primitive: string, owner = BOXES[primitive]): Register {
  return builder.evaluate(INVOKE_VIRTUAL, owner, `${PRIMITIVE_NAMES.get(primitive)}Value`, `()${primitive}`, [value]);
}
