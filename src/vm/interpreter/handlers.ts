// Finds the handler that catches an exception.
import { handlersAt } from "../../dex/code-item.js";
import type { JavaClass } from "../runtime/java-class.js";
import type { Body } from "./body.js";

/** Whether a handler for `type`, as code in `from` names it, catches `thrown`. Deciding by name needs no loading. */
function catches(from: JavaClass, type: string, thrown: JavaClass): boolean {
  let namesake: JavaClass | undefined = thrown;
  while (namesake !== undefined && namesake.descriptor !== type) namesake = namesake.superclass;
  return namesake !== undefined && (from.loader.findLoaded(type) ?? namesake) === namesake;
}

/** The address of the handler that catches what the instruction at `pc` has thrown, if the method has one. */
export function handlerFor({ code, method }: Body, pc: number, thrown: JavaClass): number | undefined {
  for (const handler of handlersAt(code.tries, pc)) {
    if (handler.type === undefined || catches(method.owner, handler.type, thrown)) return handler.pc;
  }
  return undefined;
}
