// Only part of Android's framework is here. An error about the rest says who wanted what, and how to supply it.
import { decodeInstruction } from "../../dex/instruction.js";
import { Family } from "../../dex/opcodes.js";
import { binaryName } from "../../java/descriptors.js";
import type { Body } from "./body.js";
import { dexOf } from "../runtime/resolution.js";

/** Support libraries are `android.support` and `android.arch`, and come with the app. */
export const isFrameworkClass = (type: string): boolean => /^Landroid\/(?!support\/|arch\/)/.test(type);

/** To follow an error's own message, when the instruction at `pc` needs the class `type`, or a member of it. */
export function absenceAdvice({ method, code }: Body, pc: number, type: string): string {
  const { opcode, index } = decodeInstruction(code.units, pc);
  const callee = opcode.family === Family.Invoke ? dexOf(method.owner).method(index) : undefined;
  const reference = `${opcode.operation === "invoke-static" ? "static " : ""}${type}->${callee?.name}${callee?.descriptor}`;
  const hook =
    callee?.owner === type
      ? `vm.supply(${JSON.stringify(reference)}, function (...args) { … })`
      : `vm.registerClass({ name: ${JSON.stringify(binaryName(type))} })`;
  const need = `, needed by ${method.owner.name}.${method.name}, is a part of Android that dalvik-ts lacks`;
  return opcode.index === "field" && method.owner.loader.findLoaded(type)
    ? need
    : `${need}. A hook can supply it: ${hook}`;
}
