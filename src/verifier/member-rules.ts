// The type rules of the instructions that name a field or a method, or that index an array.
import type { DexFile } from "../dex/dex-file.js";
import { readCallSite } from "../dex/encoded-values.js";
import { decodeArrayData, type Instruction } from "../dex/instruction.js";
import { Family, Operand } from "../dex/opcodes.js";
import { isReference, isWide, parsePrototype, sourceName, wordCount, type Prototype } from "../java/descriptors.js";
import { reject } from "./fault.js";
import { OBJECT } from "./hierarchy.js";
import type { MethodBody } from "./method-body.js";
import { OPERAND_RULES } from "./operand-rules.js";
import { INT, THIS_SITE } from "./register-types.js";
import { STEPS_PER_CLASS_CHECK, type TypedFrame } from "./typed-frame.js";

const POLYMORPHIC_OWNERS = ["Ljava/lang/invoke/MethodHandle;", "Ljava/lang/invoke/VarHandle;"];
const ELEMENT_WIDTHS: Readonly<Partial<Record<string, number>>> = { Z: 1, B: 1, C: 2, S: 2, I: 4, F: 4, J: 8, D: 8 };

/** The parameters and result of a call, without its receiver; undefined for any other instruction. */
export function prototypeOfCall(dex: DexFile, { opcode, index, protoIndex }: Instruction): Prototype | undefined {
  if (opcode.family === Family.Invoke) return dex.prototype(dex.methodProtoIndex(index));
  if (opcode.family === Family.InvokePolymorphic) return dex.prototype(protoIndex);
  return opcode.family === Family.InvokeCustom ? parsePrototype(readCallSite(dex, index).descriptor) : undefined;
}

/** The kind of value that a get writes or a put reads. */
const valueOperand = ({ opcode }: Instruction): Operand =>
  opcode.writes === Operand.None ? opcode.reads[0] : opcode.writes;

export class MemberRules {
  constructor(
    private readonly body: MethodBody,
    private readonly frame: TypedFrame,
    /** The class of the method being verified. */
    private readonly owner: string,
  ) {}

  accessField(instruction: Instruction): void {
    const { frame } = this;
    const { opcode, dest, sources, index } = instruction;
    const type = this.body.dex.fieldType(index);
    const { letters, name } = OPERAND_RULES[valueOperand(instruction)];
    if (!letters.includes(type[0])) {
      reject(`the field ${this.body.dex.fieldName(index)} has the type ${sourceName(type)}, not ${name}`);
    }
    if (opcode.family === Family.InstanceGet || opcode.family === Family.InstancePut) {
      const register = sources[sources.length - 1];
      const owner = this.referenceType(this.body.dex.fieldOwnerIndex(index));
      // A constructor may use its own class's fields before it calls another constructor.
      const early = owner === this.owner && frame.types.siteOf(frame.cells[register]) === THIS_SITE;
      if (!early) frame.value(register, owner);
    }
    if (dest < 0) frame.value(sources[0], type);
    else frame.set(dest, frame.types.of(type));
  }

  accessArray(instruction: Instruction): void {
    const { frame } = this;
    const { dest, sources } = instruction;
    const operand = valueOperand(instruction);
    const rule = OPERAND_RULES[operand];
    const register = sources[sources.length - 2];
    const expected = `an array of ${rule.name}`;
    const elements = frame.array(register, expected);
    if (elements.length > 0 && !rule.letters.includes(elements[0][0])) frame.mismatch(register, expected);
    frame.primitive(sources[sources.length - 1], INT, "int");
    if (dest >= 0) {
      // Nothing is read from null, so its elements are fit for any use.
      const types = elements.map((element) => frame.types.of(element));
      frame.set(dest, types.length === 0 ? rule.type : types.reduce((a, b) => frame.types.merge(a, b)));
    } else if (operand === Operand.Ref) {
      // The element's class is checked when the store runs.
      frame.object(sources[0]);
    } else if (elements.length > 0) {
      frame.value(sources[0], elements[0]);
    } else {
      frame.primitive(sources[0], rule.uses, rule.name);
    }
  }

  fillArray(instruction: Instruction): void {
    const { elementWidth } = decodeArrayData(this.body.code.units, instruction);
    const expected = `an array of ${elementWidth}-byte primitives`;
    const register = instruction.sources[0];
    const elements = this.frame.array(register, expected);
    if (elements.length > 0 && ELEMENT_WIDTHS[elements[0]] !== elementWidth) this.frame.mismatch(register, expected);
  }

  filledNewArray({ sources, index }: Instruction): void {
    const element = this.body.dex.type(index).slice(1);
    if (isWide(element)) reject(`its elements cannot be of the type ${sourceName(element)}`);
    for (const register of sources) this.frame.value(register, element);
  }

  invoke(instruction: Instruction): void {
    const { opcode, sources } = instruction;
    const { dex, code } = this.body;
    const { parameters, returnType } = prototypeOfCall(dex, instruction) as Prototype;
    const hasReceiver = opcode.family !== Family.InvokeCustom && opcode.operation !== "invoke-static";
    let next = hasReceiver ? 1 : 0;
    const words = next + wordCount(parameters);
    if (sources.length !== words) reject(`the call passes ${sources.length} registers, but the method takes ${words}`);
    // smali leaves call sites out of its count.
    if (words > code.outs && opcode.family !== Family.InvokeCustom)
      reject(`the call passes ${words} registers, but the code declares at most ${code.outs}`);
    this.body.spend(16 * words);
    for (const parameter of parameters) {
      const register = sources[next++];
      if (isWide(parameter) && sources[next++] !== register + 1) {
        reject(`a ${sourceName(parameter)} is passed in v${register} and v${sources[next - 1]}, which are not a pair`);
      }
      this.frame.value(register, parameter);
    }
    if (opcode.family === Family.InvokeCustom) return;

    const name = dex.methodName(instruction.index);
    const owner = this.referenceType(dex.methodOwnerIndex(instruction.index));
    if (name[0] !== "<") {
      if (hasReceiver) this.checkReceiver(instruction, owner);
    } else if (name === "<init>" && opcode.operation === "invoke-direct" && returnType === "V") {
      this.construct(sources[0], owner);
    } else {
      reject(`${name} cannot be called ${name === "<init>" ? "except by invoke-direct, as a void method" : "by code"}`);
    }
  }

  private referenceType(typeIndex: number): string {
    const type = this.body.dex.type(typeIndex);
    return isReference(type) ? type : reject(`${sourceName(type)} has no members`);
  }

  private checkReceiver({ opcode, sources: [receiver] }: Instruction, owner: string): void {
    if (opcode.family === Family.InvokePolymorphic && !POLYMORPHIC_OWNERS.includes(owner)) {
      reject(`${sourceName(owner)} has no signature-polymorphic methods`);
    }
    if (opcode.operation === "invoke-interface") this.frame.object(receiver, owner);
    else this.frame.value(receiver, owner);
    // The method that runs is chosen by the caller's class, whatever class the call names.
    if (opcode.operation === "invoke-super") this.frame.value(receiver, this.owner);
  }

  /** As in ART, a superclass's constructor will do for a new object; R8 inlines constructors that way. */
  private construct(register: number, owner: string): void {
    const { frame } = this;
    const type = frame.cells[register];
    const site = frame.types.siteOf(type);
    if (site === undefined || !frame.allows(frame.types.classesOf(type), owner)) {
      frame.mismatch(register, `an uninitialized ${sourceName(owner)}`);
    }
    const [made] = frame.types.classesOf(type);
    this.checkNoneSkipped(site === THIS_SITE && made !== owner ? frame.hierarchy(made)?.superclass : made, owner);
    frame.replaceAll(type, frame.types.of(made));
    if (site === THIS_SITE) frame.thisInitialized = true;
  }

  /** Natives count on the constructors of the class library, and no tool inlines those. */
  private checkNoneSkipped(first: string | undefined, owner: string): void {
    for (let each = first; each !== undefined && each !== owner; each = this.frame.hierarchy(each)?.superclass) {
      if (each.startsWith("Ljava/") && each !== OBJECT) reject(`it skips the constructor of ${sourceName(each)}`);
      this.body.spend(STEPS_PER_CLASS_CHECK);
    }
  }
}
