// Links one instruction: resolves what it names, checks that against the opcode, and picks its quick form.
import { decodeArrayData, decodeSwitch } from "../../dex/instruction.js";
import { Family, Operand, isWideOperand, opcodeNamed } from "../../dex/opcodes.js";
import { Access } from "../../java/access-flags.js";
import { NARROWING } from "../runtime/field.js";
import type { JavaClass } from "../runtime/java-class.js";
import type { Method } from "../runtime/method.js";
import { dexOf, resolveField, resolveMethod, resolveType } from "../runtime/resolution.js";
import { NewException, Retry, type Routine } from "../runtime/routine.js";
import { loadAssumptions } from "../verification/on-demand.js";
import { absenceAdvice, isFrameworkClass } from "./absence.js";
import { arithmeticStep } from "./arithmetic-steps.js";
import { Op, type Body, type Step } from "./body.js";

const IF_EQ = opcodeNamed("if-eq").value;

const incompatible = (message: string): NewException =>
  new NewException("java.lang.IncompatibleClassChangeError", message);

function linkField(from: JavaClass, step: Step): Op {
  const { family } = step.instruction.opcode;
  const field = resolveField(from, step.instruction.index);
  const isStatic = family === Family.StaticGet || family === Family.StaticPut;
  const isPut = family === Family.InstancePut || family === Family.StaticPut;
  if (field.isStatic !== isStatic) {
    throw incompatible(`Expected ${isStatic ? "static" : "non-static"} field ${field.toString()}`);
  }
  if (isPut && (field.accessFlags & Access.Final) !== 0 && field.owner !== from && !from.loader.isBoot) {
    const message = `Update to final field ${field.toString()} attempted from a different class (${from.name})`;
    throw new NewException("java.lang.IllegalAccessError", message);
  }
  step.link = field;
  if (isStatic) step.initializes = field.owner;
  if (field.isReal || field.letter === "J") return isPut ? Op.PutField : Op.GetField;
  if (isPut && (isStatic || field.letter in NARROWING)) return Op.PutField;
  if (isStatic) return Op.GetStaticWord;
  return isPut ? Op.PutWord : Op.GetWord;
}

function linkInvoke(from: JavaClass, step: Step): Op {
  const { opcode, index } = step.instruction;
  const named = resolveType(from, dexOf(from).methodOwnerIndex(index));
  if (opcode.operation === (named.isInterface ? "invoke-virtual" : "invoke-interface")) {
    const [found, expected] = named.isInterface ? ["interface", "class"] : ["class", "interface"];
    throw incompatible(`Found ${found} ${named.name}, but ${expected} was expected`);
  }
  let method = resolveMethod(from, index);
  if (method.isStatic !== (opcode.operation === "invoke-static")) {
    throw incompatible(`Expected ${method.isStatic ? "instance" : "static"} method '${method.toString()}'`);
  }
  if (opcode.operation === "invoke-super" && !named.isInterface) method = superMethod(from, method);
  step.link = method;
  if (method.isStatic) {
    step.initializes = method.owner;
    return Op.InvokeStatic;
  }
  const dispatches = opcode.operation === "invoke-virtual" || opcode.operation === "invoke-interface";
  return dispatches && method.isOverridable && named.component === null ? Op.InvokeVirtual : Op.InvokeDirect;
}

/** The instruction may name any ancestor, but the search starts at the direct superclass. */
function superMethod(from: JavaClass, resolved: Method): Method {
  const method = from.superclass?.findMethod(resolved.name, resolved.descriptor);
  if (method === undefined || method.isStatic || !from.isSubtypeOf(resolved.owner)) {
    throw new NewException("java.lang.NoSuchMethodError", `no super method '${resolved.toString()}' for ${from.name}`);
  }
  return method;
}

function linkType(from: JavaClass, step: Step, op: Op): Op {
  const cls = resolveType(from, step.instruction.index);
  if (op === Op.NewInstance) {
    if ((cls.accessFlags & (Access.Abstract | Access.Interface)) !== 0) {
      throw new NewException("java.lang.InstantiationError", cls.name);
    }
    step.initializes = cls;
  }
  step.link = op === Op.ConstObject ? from.loader.vm.mirrorOf(cls) : cls;
  return op;
}

/** Links an instruction that needs Java to run. It is linked once, even in the portable interpreter. */
function linkOnce(step: Step, op: Op, link: () => Routine<unknown>): Op {
  if (step.link !== undefined) return op;
  throw new Retry(
    (function* () {
      const result = yield* link();
      step.link ??= result;
    })(),
  );
}

function quickForm({ method, code }: Body, step: Step): Op {
  const from = method.owner;
  const { instruction } = step;
  const { opcode, index } = instruction;
  const { vm } = from.loader;
  const dex = dexOf(from);
  switch (opcode.family) {
    case Family.Nop:
      return Op.Nop;
    case Family.Move:
      return opcode.writes === Operand.Wide ? Op.MoveWide : Op.Move;
    case Family.MoveResult:
    case Family.MoveException:
      return opcode.writes === Operand.Wide ? Op.MoveResultWide : Op.MoveResult;
    case Family.Return:
      return opcode.reads.length === 0 ? Op.ReturnVoid : isWideOperand(opcode.reads[0]) ? Op.ReturnWide : Op.Return;
    case Family.Const:
      return opcode.writes === Operand.Wide ? Op.ConstWide : Op.Const;
    case Family.ConstString:
      step.link = vm.strings.intern(dex.string(index));
      return Op.ConstObject;
    case Family.ConstClass:
      return linkType(from, step, Op.ConstObject);
    case Family.ConstMethodHandle:
      return linkOnce(step, Op.ConstObject, () => vm.library.methodHandleConstant(from, dex, index));
    case Family.ConstMethodType:
      return linkOnce(step, Op.ConstObject, () => vm.library.methodTypeConstant(from, dex.proto(index)));
    case Family.MonitorEnter:
      return Op.MonitorEnter;
    case Family.MonitorExit:
      return Op.MonitorExit;
    case Family.CheckCast:
      return linkType(from, step, Op.CheckCast);
    case Family.InstanceOf:
      return linkType(from, step, Op.InstanceOf);
    case Family.ArrayLength:
      return Op.ArrayLength;
    case Family.NewInstance:
      return linkType(from, step, Op.NewInstance);
    case Family.NewArray:
      return linkType(from, step, Op.NewArray);
    case Family.FilledNewArray:
      return linkType(from, step, Op.FilledNewArray);
    case Family.FillArrayData:
      step.link = decodeArrayData(code.units, instruction);
      return Op.FillArrayData;
    case Family.Throw:
      return Op.Throw;
    case Family.Goto:
      return Op.Goto;
    case Family.Switch:
      if (step.link === undefined) {
        const { keys, targets } = decodeSwitch(code.units, instruction);
        step.link = new Map(keys.map((key, i) => [key, targets[i]]));
      }
      return Op.Switch;
    case Family.If:
      // The six tests come in the same order in both runs of opcodes, and in Op.
      return Op.IfEq + ((opcode.value - IF_EQ) % 6);
    case Family.ArrayGet:
      return Op.ArrayGet;
    case Family.ArrayPut:
      return Op.ArrayPut;
    case Family.InstanceGet:
    case Family.InstancePut:
    case Family.StaticGet:
    case Family.StaticPut:
      return linkField(from, step);
    case Family.Invoke:
      return linkInvoke(from, step);
    case Family.InvokePolymorphic:
      return linkOnce(step, Op.InvokeDirect, () => {
        const { owner, name } = dex.method(index);
        const generic = from.loader.load(owner).declaredMethod(name) ?? resolveMethod(from, index);
        return vm.library.linkPolymorphic(from, generic, dex.proto(instruction.protoIndex));
      });
    case Family.InvokeCustom:
      return linkOnce(step, Op.InvokeStatic, () => vm.library.linkCallSite(from, dex, index));
    case Family.Arithmetic:
      step.link = arithmeticStep(opcode);
      return opcode.throws ? Op.Divide : Op.Arithmetic;
  }
}

/** Sets the step's `linkedOp`, `link` and `initializes`. It may throw a NewException or a Retry. */
export function linkStep(body: Body, step: Step): void {
  const { pc } = step.instruction;
  if (body.assumptions?.has(pc)) throw new Retry(loadAssumptions().testAssumptions(body, pc));
  try {
    step.linkedOp = quickForm(body, step);
  } catch (error) {
    if (!(error instanceof NewException) || !/NoSuch(Method|Field)Error/.test(error.className)) throw error;
    const { opcode, index } = step.instruction;
    const { owner } = dexOf(body.method.owner)[opcode.index === "field" ? "field" : "method"](index);
    throw isFrameworkClass(owner)
      ? new NewException(error.className, error.message + absenceAdvice(body, pc, owner))
      : error;
  }
}
