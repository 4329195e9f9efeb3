// StringConcatFactory's call sites become the StringBuilder chains that javac 8 wrote.
import type { Constant } from "../../classfile/constant-pool.js";
import { isReference, parsePrototype } from "../../java/descriptors.js";
import { OBJECT, STRING } from "../rop/boxes.js";
import type { RopBuilder } from "../rop/builder.js";
import type { Register } from "../rop/ir.js";
import { INVOKE_VIRTUAL } from "../rop/rops.js";
import type { BootstrapArguments } from "./bootstrap-arguments.js";

const STRING_BUILDER = "Ljava/lang/StringBuilder;";
const ARGUMENT_TAG = "\u0001";
const CONSTANT_TAG = "\u0002";
const TYPES_OF_CONSTANTS: Partial<Record<Constant["kind"], string>> = { int: "I", long: "J", float: "F", double: "D" };

/** The overload of `append` or `valueOf` for a type. A char[] is an Object here, as it is to `+`. */
function overloadFor(type: string): string {
  if (isReference(type)) return type === STRING ? STRING : OBJECT;
  return type === "B" || type === "S" ? "I" : type;
}

/** Code that builds a string piece by piece. */
export class Concatenation {
  private buffer: Register | undefined;
  private text = "";

  constructor(private readonly builder: RopBuilder) {}

  addText(text: string): void {
    this.text += text;
  }

  addValue(value: Register, type: string): void {
    this.append(this.flush(), value, overloadFor(type));
  }

  private append(buffer: Register, value: Register, type: string): void {
    const method = { owner: STRING_BUILDER, name: "append", descriptor: `(${type})${STRING_BUILDER}` };
    this.builder.invoke(INVOKE_VIRTUAL, method, [buffer, value]);
  }

  private flush(): Register {
    const { builder, text } = this;
    this.buffer ??= builder.construct(STRING_BUILDER, "()V", []);
    if (text !== "") this.append(this.buffer, builder.string(text), STRING);
    this.text = "";
    return this.buffer;
  }

  finish(): Register {
    return this.builder.evaluate(INVOKE_VIRTUAL, STRING_BUILDER, "toString", `()${STRING}`, [this.flush()]);
  }
}

export function concatenate(
  builder: RopBuilder,
  site: { descriptor: string; args: readonly Register[]; hasRecipe: boolean },
  constants: BootstrapArguments,
  loadConstant: (constant: Constant) => Register,
): Register {
  const { parameters, returnType } = parsePrototype(site.descriptor);
  const recipe = site.hasRecipe ? constants.text("string") : ARGUMENT_TAG.repeat(parameters.length);
  if (!isReference(returnType) || recipe.split(ARGUMENT_TAG).length !== parameters.length + 1) {
    constants.refuse(`its recipe does not fit ${site.descriptor}`);
  }
  const concatenation = new Concatenation(builder);
  let next = 0;
  for (const character of recipe) {
    if (character === ARGUMENT_TAG) {
      concatenation.addValue(site.args[next], parameters[next++]);
    } else if (character === CONSTANT_TAG) {
      const constant = constants.any();
      if (constant.kind === "string") concatenation.addText(constant.value);
      else concatenation.addValue(loadConstant(constant), TYPES_OF_CONSTANTS[constant.kind] ?? OBJECT);
    } else {
      concatenation.addText(character);
    }
  }
  return concatenation.finish();
}
