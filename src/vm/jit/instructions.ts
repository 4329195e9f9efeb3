// Translates the instructions that do not branch.
import type { ArrayData } from "../../dex/instruction.js";
import { Family, Operand, isWideOperand } from "../../dex/opcodes.js";
import { RULES, literalValue, type Operands } from "../arithmetic/rules.js";
import { arithmeticStep } from "../interpreter/arithmetic-steps.js";
import { Op, type Step } from "../interpreter/body.js";
import { linkStep } from "../interpreter/linking.js";
import { isJavaException } from "../runtime/calls.js";
import type { Field } from "../runtime/field.js";
import { ClassState, type JavaClass } from "../runtime/java-class.js";
import { dexOf } from "../runtime/resolution.js";
import { Retry } from "../runtime/routine.js";
import { Pending } from "../runtime/state.js";
import type { JavaObject } from "../runtime/values.js";
import { translateCall, type Inliner } from "./calls.js";
import { Reason } from "./exits.js";
import { Fact } from "./facts.js";
import { KINDS, letterOfOperand } from "./kinds.js";
import * as objects from "./object-access.js";
import { numberLiteral, type Writer } from "./writer.js";

const STORING_FAMILIES: ReadonlySet<Family> = new Set([
  Family.ArrayPut,
  Family.InstancePut,
  Family.StaticPut,
  Family.FillArrayData,
  Family.MonitorEnter,
  Family.MonitorExit,
]);

/** Links an instruction that has not run, unless that would load a class, run Java or fail. */
function tryLink({ body, instruction: { opcode, index } }: Writer, step: Step): boolean {
  const { owner } = body.method;
  const dex = dexOf(owner);
  if (opcode.index === "type" || opcode.index === "field" || opcode.index === "method") {
    const type = opcode.index === "type" ? index : dex[`${opcode.index}OwnerIndex`](index);
    if (owner.loader.findLoaded(dex.type(type)) === undefined) return false;
  }
  try {
    linkStep(body, step);
    return true;
  } catch (error) {
    if (error instanceof Retry || isJavaException(error)) return false;
    throw error;
  }
}

function move(writer: Writer): void {
  const { dest, sources, opcode } = writer.instruction;
  const [source] = sources;
  // Overlapping pairs must be copied from the end that is overwritten first.
  for (const half of opcode.writes !== Operand.Wide ? [0] : dest === source + 1 ? [1, 0] : [0, 1]) {
    const fact = (writer.facts[dest + half] = writer.facts[source + half]);
    const live = fact.isDeferred ? 0 : writer.analysis.liveness.before(writer.at + 1, dest + half);
    for (const kind of KINDS) {
      if ((live & kind) === 0) continue;
      writer.emit(`${writer.variable(dest + half, kind)}=${writer.variable(source + half, kind)};`);
    }
  }
}

export function arithmeticOperands(writer: Writer): Operands {
  const { opcode, literal } = writer.instruction;
  const words = writer.operands();
  const [a, ah] = words.splice(0, opcode.reads[0] === Operand.Long ? 2 : 1);
  return { a, ah, b: words[0] ?? numberLiteral(literal), bh: words[1] };
}

/** Has the interpreter's own step work out an operation whose operands are all known. */
function foldsToConstant(writer: Writer): boolean {
  const { opcode, sources, literal } = writer.instruction;
  if (opcode.throws || writer.uses.some(({ register }) => writer.facts[register].constant === undefined)) return false;
  const bits = sources.flatMap((register, i) => {
    const { constant, constantHigh } = writer.facts[register];
    return [
      constant,
      opcode.reads[i] === Operand.Long ? writer.facts[register + 1].constant : constantHigh,
    ] as number[];
  });
  arithmeticStep(opcode)(bits, 0, 0, sources.length > 1 ? 2 : literal);
  writer.constantResult(bits[0], isWideOperand(opcode.writes) ? bits[1] : undefined);
  return true;
}

function arithmetic(writer: Writer): void {
  const { opcode } = writer.instruction;
  const operands = arithmeticOperands(writer);
  if (opcode.throws) {
    const divisor = opcode.writes === Operand.Long ? [operands.b, operands.bh] : [operands.b];
    if (!divisor.some((word) => (literalValue(word) ?? 0) !== 0)) writer.check(`(${divisor.join("|")})===0`);
  }
  if (foldsToConstant(writer)) return;
  const value = RULES[opcode.operation](operands);
  const letter = letterOfOperand(opcode.writes);
  const high = typeof value === "string" ? undefined : highConstant(opcode.operation, operands, value[1]);
  if (high === undefined) return writer.result(letter, value);
  // Widening an unsigned int is common, and a high word that is known to be zero saves multiplications.
  writer.result("I", value[0]);
  writer.facts[writer.instruction.dest + 1] = Fact.ofBits(high);
}

function highConstant(operation: string, { ah, bh }: Operands, high: string): number | undefined {
  return operation === "and-long" && (ah === "0" || bh === "0") ? 0 : literalValue(high);
}

function translateLinked(writer: Writer, step: Step, inline: Inliner): void {
  const { link } = step;
  switch (step.linkedOp) {
    case Op.ConstObject:
      writer.facts[step.dest] = Fact.ofObject(link as JavaObject);
      return;
    case Op.CheckCast:
      return objects.checkCast(writer, link as JavaClass, step.lastReceiver);
    case Op.InstanceOf:
      return objects.instanceOf(writer, link as JavaClass);
    case Op.NewInstance:
      return objects.newInstance(writer, link as JavaClass);
    case Op.NewArray:
      return objects.newArray(writer, link as JavaClass);
    case Op.FilledNewArray:
      return objects.filledNewArray(writer, link as JavaClass);
    case Op.FillArrayData:
      return objects.fillArrayData(writer, link as ArrayData);
    case Op.GetWord:
    case Op.GetStaticWord:
    case Op.GetField:
      return objects.getField(writer, link as Field);
    case Op.PutWord:
    case Op.PutField:
      return objects.putField(writer, link as Field);
    default:
      return translateCall(writer, step, inline);
  }
}

/** Translates the current instruction, or returns false if the interpreter has to run it first. */
export function translateInstruction(writer: Writer, inline: Inliner): boolean {
  const { opcode, pc, literal, literalHigh } = writer.instruction;
  switch (opcode.family) {
    case Family.Nop:
    case Family.MoveResult:
      break;
    case Family.Move:
      move(writer);
      break;
    case Family.Const:
      writer.constantResult(literal, opcode.writes === Operand.Wide ? literalHigh : undefined);
      break;
    case Family.Arithmetic:
      arithmetic(writer);
      break;
    case Family.MonitorEnter:
    case Family.MonitorExit:
      objects.enterOrExitMonitor(writer, opcode.family === Family.MonitorEnter);
      break;
    case Family.ArrayLength:
      objects.arrayLength(writer);
      break;
    case Family.ArrayGet:
      objects.arrayGet(writer);
      break;
    case Family.ArrayPut:
      objects.arrayPut(writer);
      break;
    case Family.MoveException:
      writer.result("L", writer.unit.caught, new Fact().learn(true, undefined, false));
      break;
    case Family.Throw:
      writer.checkNonNull(writer.uses[0]);
      writer.unit.effects++;
      writer.emit(`S.exception=${writer.operands()[0]};S.pending=${Pending.Exception};${writer.pending()}`);
      break;
    default: {
      const step = writer.body.stepAt(pc);
      if (step.linkedOp === Op.Link && !tryLink(writer, step)) return false;
      const cls = step.initializes;
      if (cls !== undefined && cls.state !== ClassState.Initialized) {
        if (cls.state !== ClassState.Initializing) return false;
        // The exit is taken once the class is ready, so that the code is compiled again without this test.
        writer.emit(`if(${writer.unit.constant(cls)}.initializer!==S.thread)${writer.exit(Reason.Cold)}`);
      }
      translateLinked(writer, step, inline);
    }
  }
  if (STORING_FAMILIES.has(opcode.family)) writer.unit.effects++;
  return true;
}
