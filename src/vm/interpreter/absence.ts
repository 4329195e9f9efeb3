// Only part of Android's framework is here. An error about the rest says who wanted what, and how to supply it.
import type { ClassDef } from "../../dex/dex-file.js";
import { decodeInstruction } from "../../dex/instruction.js";
import { Family } from "../../dex/opcodes.js";
import { binaryName } from "../../java/descriptors.js";
import type { Body } from "./body.js";
import { dexOf } from "../runtime/resolution.js";

/** Support libraries are `android.support` and `android.arch`, and come with the app. */
export const isFrameworkClass = (type: string): boolean => /^Landroid\/(?!support\/|arch\/)/.test(type);

const neededBy = (user: string): string => `, needed by ${user}, is a part of Android that dalvik-ts lacks`;
const withHook = (need: string, hook: string): string => `${need}. A hook can supply it: ${hook}`;

/** Code passes these where a Context is wanted, and verifies only if their stand-ins are Contexts too. */
const CONTEXT_CLASS = /(Activity|Service|ContextThemeWrapper);$/;
const AS_CONTEXT = ', superClass: "android.content.ContextWrapper", methods: { $init() { this.attachBaseContext() } }';

function registration(type: string, isInterface: boolean): string {
  const kind = isInterface ? ", isInterface: true" : CONTEXT_CLASS.test(type) ? AS_CONTEXT : "";
  return `vm.registerClass({ name: ${JSON.stringify(binaryName(type))}${kind} })`;
}

/** To follow an error's own message, when `subtype` extends or implements `type`. */
export const supertypeAdvice = (subtype: ClassDef, type: string): string =>
  withHook(neededBy(binaryName(subtype.type)), registration(type, subtype.superclass !== type));

/** To follow an error's own message, when the instruction at `pc` needs the class `type`, or a member of it. */
export function absenceAdvice({ method, code }: Body, pc: number, type: string): string {
  const { opcode, index } = decodeInstruction(code.units, pc);
  const callee = opcode.family === Family.Invoke ? dexOf(method.owner).method(index) : undefined;
  const reference = `${opcode.operation === "invoke-static" ? "static " : ""}${type}->${callee?.name}${callee?.descriptor}`;
  const hook =
    callee?.owner === type
      ? `vm.supply(${JSON.stringify(reference)}, function (...args) { … })`
      : registration(type, false);
  const need = neededBy(`${method.owner.name}.${method.name}`);
  return opcode.index === "field" && method.owner.loader.findLoaded(type) ? need : withHook(need, hook);
}
