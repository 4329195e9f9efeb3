// What a descriptor says of a value. The verifier holds code to the classes that it declares, but not to the interfaces.
import { Access } from "../../java/access-flags.js";
import { isReference, isWide } from "../../java/descriptors.js";
import type { JavaClass } from "../runtime/java-class.js";
import { Fact } from "./facts.js";
import type { Writer } from "./writer.js";

const baseOf = (cls: JavaClass): JavaClass => (cls.component === null ? cls : baseOf(cls.component));

export const isFinal = (cls: JavaClass): boolean => (baseOf(cls).accessFlags & Access.Final) !== 0;

const trusted = (cls: JavaClass | undefined): JavaClass | undefined =>
  cls === undefined || baseOf(cls).isInterface ? undefined : cls;

const declaredClass = ({ body }: Writer, type: string): JavaClass | undefined =>
  isReference(type) ? trusted(body.method.owner.loader.findLoaded(type)) : undefined;

const factOf = (cls: JavaClass | undefined): Fact => new Fact().learn(false, cls, cls !== undefined && isFinal(cls));

/** A value that the method being written has declared as `type`. */
export const declaredFact = (writer: Writer, type: string): Fact => factOf(declaredClass(writer, type));

/** An element of an array of references. */
export const elementFact = ({ cls }: Fact): Fact => factOf(trusted(cls?.component ?? undefined));

/** Adds the types of the method's parameters to the facts, for the registers that still hold them. */
export function declareParameters(writer: Writer, isIntact: (register: number) => boolean = () => true): void {
  const { method, code } = writer.body;
  let register = code.registers - code.ins;
  const declare = (nonNull: boolean, cls: JavaClass | undefined): void => {
    if (cls !== undefined && isIntact(register)) writer.refine(writer.facts[register], nonNull, cls, isFinal(cls));
  };
  if (!method.isStatic) {
    declare(true, method.owner);
    register++;
  }
  for (const type of method.prototype.parameters) {
    if (writer.facts[register].constant === undefined) declare(false, declaredClass(writer, type));
    register += isWide(type) ? 2 : 1;
  }
}
