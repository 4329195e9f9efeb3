// Follows the type of every register through a method, and checks each instruction's operands against them.
// Where the specification and ART differ, this accepts what ART does.
import type { Instruction } from "../dex/instruction.js";
import { Family, Operand } from "../dex/opcodes.js";
import { Access } from "../java/access-flags.js";
import { isWide, sourceName, wordCount } from "../java/descriptors.js";
import type { Analysis } from "./data-flow.js";
import { reject } from "./fault.js";
import { OBJECT, THROWABLE, isAssignable, isInterface } from "./hierarchy.js";
import { MemberRules, prototypeOfCall } from "./member-rules.js";
import type { MethodBody } from "./method-body.js";
import { OPERAND_RULES, carrierOf } from "./operand-rules.js";
import { BOOLEAN, BYTE, CHAR, CONFLICT, INT, SHORT, THIS_SITE, WIDE_CONSTANT } from "./register-types.js";
import { constantType, fits, isObject, type RegisterType } from "./register-types.js";
import type { TypedFrame } from "./typed-frame.js";

const CONSTANT_CLASSES: ReadonlyMap<Family, string> = new Map([
  [Family.ConstString, "Ljava/lang/String;"],
  [Family.ConstClass, "Ljava/lang/Class;"],
  [Family.ConstMethodHandle, "Ljava/lang/invoke/MethodHandle;"],
  [Family.ConstMethodType, "Ljava/lang/invoke/MethodType;"],
]);

/** For each narrow return type, the one use that tells a value to be in its range. */
const NARROW_USES: ReadonlyMap<string, number> = new Map([
  ["Z", BOOLEAN & ~(BYTE | CHAR)],
  ["B", BYTE & ~SHORT],
  ["S", SHORT & ~INT],
  ["C", CHAR & ~INT],
]);

export class TypeAnalysis implements Analysis {
  readonly frame: Int32Array;
  private readonly members: MemberRules;
  private readonly returnType: string;
  /** By a handler's address, all that it catches. */
  private readonly caught = new Map<number, RegisterType>();

  constructor(
    private readonly body: MethodBody,
    private readonly registers: TypedFrame,
    methodIndex: number,
    accessFlags: number,
  ) {
    const { dex, code } = body;
    const { types } = registers;
    const owner = dex.type(dex.methodOwnerIndex(methodIndex));
    const { parameters, returnType } = dex.prototype(dex.methodProtoIndex(methodIndex));
    this.frame = registers.cells;
    this.members = new MemberRules(body, registers, owner);
    this.returnType = returnType;

    const hasThis = (accessFlags & Access.Static) === 0;
    const words = Number(hasThis) + wordCount(parameters);
    if (words !== code.ins) reject(`its arguments fill ${words} registers, but the code declares ${code.ins}`);
    if (owner[0] !== "L") reject(`${sourceName(owner)} is not a class`);
    const constructs = hasThis && owner !== OBJECT && dex.methodName(methodIndex) === "<init>";
    registers.thisInitialized = !constructs;
    let register = code.registers - words;
    if (hasThis) registers.set(register++, constructs ? types.uninitialized(owner, THIS_SITE) : types.of(owner));
    for (const parameter of parameters) {
      registers.set(register, types.of(parameter));
      register += isWide(parameter) ? 2 : 1;
    }
    for (const { handlers } of code.tries) for (const { type, pc } of handlers) this.addCatch(type ?? THROWABLE, pc);
  }

  private addCatch(descriptor: string, pc: number): void {
    const { types, hierarchy } = this.registers;
    // No assumption is recorded: only a Throwable is ever caught, and a handler for an absent class just never runs.
    if (isAssignable(hierarchy, descriptor, THROWABLE) === false) {
      this.body.pc = pc;
      reject(`the handler catches ${sourceName(descriptor)}, which is not a Throwable`);
    }
    const type = types.of(descriptor);
    this.caught.set(pc, types.merge(this.caught.get(pc) ?? type, type));
  }

  merge(old: RegisterType, incoming: RegisterType): RegisterType {
    return this.registers.types.merge(old, incoming);
  }

  throwsToHandlers(): boolean {
    return true;
  }

  step(instruction: Instruction, number: number): void {
    const { registers, members } = this;
    const { types } = registers;
    const { opcode, dest, sources } = instruction;
    switch (opcode.family) {
      case Family.Nop:
      case Family.Goto:
        return;
      case Family.Move:
        return this.move(instruction);
      case Family.MoveResult:
        return this.moveResult(instruction, this.body.instructions[number - 1]);
      case Family.MoveException:
        return registers.set(dest, this.caught.get(instruction.pc) as RegisterType);
      case Family.Return:
        return this.checkReturn(instruction);
      case Family.Const:
        return registers.set(dest, opcode.writes === Operand.Wide ? WIDE_CONSTANT : constantType(instruction.literal));
      case Family.ConstString:
      case Family.ConstClass:
      case Family.ConstMethodHandle:
      case Family.ConstMethodType:
        return registers.set(dest, types.of(CONSTANT_CLASSES.get(opcode.family) as string));
      case Family.MonitorEnter:
      case Family.MonitorExit:
        if (!registers.holdsReference(sources[0])) registers.mismatch(sources[0], "an object");
        return;
      case Family.CheckCast:
        registers.object(sources[0]);
        return registers.set(sources[0], types.of(this.typeOf(instruction)));
      case Family.InstanceOf:
        registers.object(sources[0]);
        return registers.set(dest, BOOLEAN);
      case Family.ArrayLength:
        registers.array(sources[0], "an array");
        return registers.set(dest, INT);
      case Family.NewInstance: {
        const type = types.uninitialized(this.typeOf(instruction), instruction.pc);
        // What this instruction made on an earlier turn of a loop could pass for the new object.
        registers.replaceAll(type, CONFLICT);
        return registers.set(dest, type);
      }
      case Family.NewArray:
        registers.primitive(sources[0], INT, "int");
        return registers.set(dest, types.of(this.typeOf(instruction)));
      case Family.FilledNewArray:
        return members.filledNewArray(instruction);
      case Family.FillArrayData:
        return members.fillArray(instruction);
      case Family.Throw:
        return registers.value(sources[0], THROWABLE);
      case Family.If:
      case Family.Switch:
      case Family.Arithmetic:
        return opcode.reads[0] === Operand.IntOrRef ? this.checkEquality(sources) : this.compute(instruction);
      case Family.ArrayGet:
      case Family.ArrayPut:
        return members.accessArray(instruction);
      case Family.InstanceGet:
      case Family.InstancePut:
      case Family.StaticGet:
      case Family.StaticPut:
        return members.accessField(instruction);
      case Family.Invoke:
      case Family.InvokePolymorphic:
      case Family.InvokeCustom:
        return members.invoke(instruction);
    }
  }

  private typeOf({ index }: Instruction): string {
    return this.body.dex.type(index);
  }

  private compute({ opcode, dest, sources }: Instruction): void {
    for (let i = 0; i < sources.length; i++) {
      const { uses, name } = OPERAND_RULES[opcode.reads[i]];
      this.registers.primitive(sources[i], uses, name);
    }
    // ART gives a comparison's result the type int, which may be returned as any integer.
    const comparison = opcode.writes === Operand.Byte && sources.length === 2;
    if (dest >= 0) this.registers.set(dest, comparison ? INT : OPERAND_RULES[opcode.writes].type);
  }

  private move({ opcode, dest, sources: [source] }: Instruction): void {
    const { registers } = this;
    const type = registers.cells[source];
    const { uses, name } = OPERAND_RULES[opcode.writes];
    // ART lets a single register of mixed type be copied, so long as the copy is not used either.
    const unused = type === CONFLICT && opcode.writes !== Operand.Wide;
    if (!unused && !(opcode.writes === Operand.Ref && isObject(type))) registers.primitive(source, uses, name);
    registers.set(dest, type);
  }

  private moveResult({ opcode, dest }: Instruction, previous: Instruction): void {
    const result =
      previous.opcode.family === Family.FilledNewArray
        ? this.typeOf(previous)
        : (prototypeOfCall(this.body.dex, previous)?.returnType ??
          reject("it does not follow a call or filled-new-array"));
    if (carrierOf(result) !== opcode.writes) reject(`the result to move has the type ${sourceName(result)}`);
    this.registers.set(dest, this.registers.types.of(result));
  }

  private checkReturn({ opcode, sources }: Instruction): void {
    const { registers, returnType } = this;
    if (carrierOf(returnType) !== (opcode.reads[0] ?? Operand.None))
      reject(`the method returns ${sourceName(returnType)}`);
    if (!registers.thisInitialized) reject("the constructor returns without having called another constructor");
    if (sources.length === 0) return;
    registers.value(sources[0], returnType);
    // ART lets an int be returned as any narrow type, and a byte as a boolean; not what is known to be out of range.
    const uses = NARROW_USES.get(returnType);
    const type = registers.cells[sources[0]];
    if (uses === undefined || type === INT || (type === BYTE && returnType === "Z")) return;
    registers.primitive(sources[0], uses, sourceName(returnType));
  }

  private checkEquality(sources: readonly number[]): void {
    const { registers } = this;
    const [first, second = first] = sources;
    const bothInts = fits(registers.cells[first], INT) && fits(registers.cells[second], INT);
    if (bothInts || (registers.holdsReference(first) && registers.holdsReference(second))) return;
    const firstIsInt = fits(registers.cells[first], INT);
    if (firstIsInt === registers.holdsReference(first))
      registers.mismatch(firstIsInt ? second : first, "int or reference");
    registers.mismatch(second, firstIsInt ? "int" : "reference");
  }

  /** ART needs no check-cast on the path where an instance-of has just succeeded, and optimisers count on that. */
  refine({ opcode, sources }: Instruction, number: number, taken: boolean): Int32Array | undefined {
    const test = this.body.solePredecessor(number);
    if (test?.opcode.family !== Family.InstanceOf || opcode.name !== (taken ? "if-nez" : "if-eqz")) return undefined;
    const tested = test.sources[0];
    if (test.dest !== sources[0] || test.dest === tested || !this.narrows(tested, this.typeOf(test))) return undefined;
    this.body.spend(this.frame.length);
    const refined = this.frame.slice();
    refined[tested] = this.registers.types.of(this.typeOf(test));
    const copy = this.body.solePredecessor(number - 1);
    if (copy?.opcode.family === Family.Move && copy.dest === tested && copy.sources[0] !== test.dest) {
      refined[copy.sources[0]] = refined[tested];
    }
    return refined;
  }

  /** Whether `descriptor` says all that is known of the register, so that nothing is lost by taking it instead. */
  private narrows(register: number, descriptor: string): boolean {
    const { hierarchy } = this.registers;
    const classes = this.registers.classesIn(register);
    if (classes.length === 0 || (descriptor[0] === "L" && isInterface(hierarchy(descriptor)))) return false;
    return classes.some((each) => isAssignable(hierarchy, descriptor, each) === true);
  }
}
