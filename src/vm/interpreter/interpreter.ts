// Runs one frame's instructions until control leaves the frame. It is one small switch so that V8 optimises it early;
// calls, returns and exceptions are the executor's.
import type { ArrayData } from "../../dex/instruction.js";
import { Operand } from "../../dex/opcodes.js";
import { selectMethod } from "../runtime/dispatch.js";
import type { Field } from "../runtime/field.js";
import type { Frame } from "../runtime/frame.js";
import { initialize, initializeAtOnce } from "../runtime/initialization.js";
import { ClassState, type JavaClass } from "../runtime/java-class.js";
import type { Slots } from "../runtime/layout.js";
import type { Method } from "../runtime/method.js";
import type { JavaArray, JavaObject, Word } from "../runtime/values.js";
import type { Vm } from "../vm.js";
import type { ArithmeticStep } from "./arithmetic-steps.js";
import { MAX_RECEIVERS, Op, type Body, type LoopEntry, type Step } from "./body.js";
import { fillArray, loadElement, loadField, storeElement, storeField } from "./data-access.js";
import { badCast, badStore, divisionByZero, nullPointer, outOfBounds } from "./faults.js";
import { linkStep } from "./linking.js";

/** What a turn of an interpreted loop costs, in ticks. */
const LOOP_TICKS = 100;
/** What decoding and linking an instruction costs. */
const FIRST_RUN_TICKS = 5000;

/** Links the step, and tells whether it can run now; if not, its class must be initialised first. */
function prepare(vm: Vm, body: Body, step: Step): boolean {
  const quickens = vm.options.executionMode !== "portable";
  if (step.linkedOp === Op.Link || !quickens) linkStep(body, step);
  const cls = step.initializes;
  if (cls !== undefined && !cls.isReadyFor(vm.state.thread) && !initializeAtOnce(cls)) return false;
  if (!step.executed) vm.state.spend(FIRST_RUN_TICKS);
  step.executed = true;
  // While a class is being initialised, other threads must still stop here.
  const mayQuicken = quickens && vm.watchers.length === 0;
  if (mayQuicken && step.op === Op.Link && (cls === undefined || cls.state === ClassState.Initialized)) {
    step.op = step.linkedOp;
  }
  return true;
}

function isStoppedByWatcher({ watchers, state }: Vm, frame: Frame, step: Step): boolean {
  const stops = watchers.some((watcher) => watcher.onInstruction(frame, step));
  if (stops) state.spend(Infinity);
  return stops;
}

function selectAndProfile(step: Step, cls: JavaClass): Method {
  step.lastTarget = selectMethod(cls, step.link as Method);
  step.lastReceiver = cls;
  const receivers = (step.receivers ??= []);
  if (receivers.length <= MAX_RECEIVERS && !receivers.includes(cls)) receivers.push(cls);
  return step.lastTarget;
}

function dividesByZero({ instruction, b }: Step, registers: Word[]): boolean {
  if (b < 0) return instruction.literal === 0;
  return registers[b] === 0 && (instruction.opcode.writes !== Operand.Long || registers[b + 1] === 0);
}

function newFilledArray(vm: Vm, step: Step, registers: Word[]): JavaArray {
  const cls = step.link as JavaClass;
  const { sources } = step.instruction;
  const array = vm.arrays.allocate(cls, sources.length);
  sources.forEach((source, index) => storeElement(array, index, registers, source));
  return array;
}

/**
 * The one place that reads from objects of every shape. Having met many keys, V8 assumes nothing here; elsewhere it would
 * optimise the interpreter again for each new shape.
 */
const slotOf = (object: Word, key: string): unknown => (object as unknown as Slots)[key];
const classOf = (object: Word): JavaClass => slotOf(object, "c") as JavaClass;

/** Returns the frame to run next, as Executor describes. `room` is the stack that the activation may use. */
export function interpret(vm: Vm, frame: Frame, room: number): Frame | undefined {
  const { executor, state } = vm;
  const body = frame.body as Body;
  const { steps } = body;
  const v = frame.registers;
  for (let pc = frame.pc; ;) {
    frame.pc = pc;
    const step = steps[pc] ?? body.stepAt(pc);
    let { op } = step;
    if (op <= Op.EnterLoop) {
      if (op === Op.EnterLoop && !frame.leftCompiledCode && !state.exhausted)
        return executor.enterLoop(frame, step.loop as LoopEntry, room);
      frame.leftCompiledCode = false;
      if (!prepare(vm, body, step)) return executor.first(frame, initialize(step.initializes as JavaClass));
      if (vm.watchers.length > 0 && isStoppedByWatcher(vm, frame, step)) return executor.unwind(frame);
      op = step.linkedOp;
    }
    const { dest, a, b } = step;
    let target = -1;
    switch (op) {
      case Op.Move:
        v[dest] = v[a];
        break;
      case Op.MoveWide: {
        const high = v[a + 1];
        v[dest] = v[a];
        v[dest + 1] = high;
        break;
      }
      case Op.MoveResult:
        v[dest] = frame.result;
        frame.result = 0;
        break;
      case Op.MoveResultWide:
        v[dest] = frame.result;
        v[dest + 1] = frame.resultHigh;
        break;
      case Op.ReturnVoid:
        return executor.leave(frame, 0, 0);
      case Op.Return:
        return executor.leave(frame, v[a], 0);
      case Op.ReturnWide:
        return executor.leave(frame, v[a], v[a + 1] as number);
      case Op.Const:
        v[dest] = step.instruction.literal;
        break;
      case Op.ConstWide:
        v[dest] = step.instruction.literal;
        v[dest + 1] = step.instruction.literalHigh;
        break;
      case Op.ConstObject:
        v[dest] = step.link as JavaObject;
        break;
      case Op.MonitorEnter:
        if (!v[a]) return executor.fail(frame, nullPointer(step));
        if (!vm.monitors.tryEnter(v[a] as JavaObject)) {
          return executor.first(frame, vm.monitors.awaitEntry(v[a] as JavaObject));
        }
        break;
      case Op.MonitorExit:
        if (!v[a]) return executor.fail(frame, nullPointer(step));
        vm.monitors.exit(v[a] as JavaObject);
        break;
      case Op.CheckCast: {
        if (!v[a]) break;
        const cls = classOf(v[a]);
        if (cls === step.lastReceiver) break;
        if (!cls.isSubtypeOf(step.link as JavaClass)) return executor.fail(frame, badCast(cls, step.link as JavaClass));
        step.lastReceiver = cls;
        break;
      }
      case Op.InstanceOf:
        v[dest] = v[a] && classOf(v[a]).isSubtypeOf(step.link as JavaClass) ? 1 : 0;
        break;
      case Op.NewInstance:
        if (state.exhausted) return executor.fail(frame, vm.heap.outOfMemory());
        v[dest] = vm.heap.allocate(step.link as JavaClass);
        break;
      case Op.NewArray:
        vm.heap.admitArray(step.link as JavaClass, v[a] as number);
        v[dest] = vm.arrays.allocate(step.link as JavaClass, v[a] as number);
        break;
      case Op.FilledNewArray:
        frame.result = newFilledArray(vm, step, v);
        break;
      case Op.FillArrayData: {
        const array = v[a] as JavaArray;
        const data = step.link as ArrayData;
        if (!array) return executor.fail(frame, nullPointer(step));
        if (data.length > array.n) return executor.fail(frame, outOfBounds(data.length - 1, array.n));
        fillArray(array, data);
        break;
      }
      case Op.ArrayLength:
        if (!v[a]) return executor.fail(frame, nullPointer(step));
        v[dest] = (v[a] as JavaArray).n;
        break;
      case Op.ArrayGet: {
        const array = v[a] as JavaArray;
        const index = v[b] as number;
        if (!array) return executor.fail(frame, nullPointer(step));
        if (index < 0 || index >= array.n) return executor.fail(frame, outOfBounds(index, array.n));
        loadElement(array, index, v, dest);
        break;
      }
      case Op.ArrayPut: {
        const array = v[b] as JavaArray;
        const index = v[step.instruction.sources[2]] as number;
        const value = v[a];
        if (!array) return executor.fail(frame, nullPointer(step));
        if (index < 0 || index >= array.n) return executor.fail(frame, outOfBounds(index, array.n));
        if (
          typeof value === "object" &&
          value !== null &&
          !classOf(value).isSubtypeOf(array.c.component as JavaClass)
        ) {
          return executor.fail(frame, badStore(value.c));
        }
        storeElement(array, index, v, a);
        break;
      }
      case Op.Throw:
        return v[a] ? executor.throwIn(frame, v[a] as JavaObject) : executor.fail(frame, nullPointer(step));
      case Op.Goto:
        target = step.instruction.target;
        break;
      case Op.Switch:
        target = (step.link as Map<number, number>).get(v[a] as number) ?? -1;
        break;
      // A null reference may be null or 0.
      case Op.IfEq:
        if ((v[a] ?? 0) === (b < 0 ? 0 : (v[b] ?? 0))) target = step.instruction.target;
        break;
      case Op.IfNe:
        if ((v[a] ?? 0) !== (b < 0 ? 0 : (v[b] ?? 0))) target = step.instruction.target;
        break;
      case Op.IfLt:
        if ((v[a] as number) < (b < 0 ? 0 : (v[b] as number))) target = step.instruction.target;
        break;
      case Op.IfGe:
        if ((v[a] as number) >= (b < 0 ? 0 : (v[b] as number))) target = step.instruction.target;
        break;
      case Op.IfGt:
        if ((v[a] as number) > (b < 0 ? 0 : (v[b] as number))) target = step.instruction.target;
        break;
      case Op.IfLe:
        if ((v[a] as number) <= (b < 0 ? 0 : (v[b] as number))) target = step.instruction.target;
        break;
      case Op.GetWord:
        if (!v[a]) return executor.fail(frame, nullPointer(step));
        v[dest] = slotOf(v[a], (step.link as Field).key) as Word;
        break;
      case Op.PutWord: {
        const field = step.link as Field;
        if (!v[b]) return executor.fail(frame, nullPointer(step));
        (v[b] as unknown as Slots)[field.key] = v[a] === 0 && field.letter === "L" ? null : v[a];
        break;
      }
      case Op.GetStaticWord:
        v[dest] = (step.link as Field).word;
        break;
      case Op.GetField: {
        const holder = a < 0 ? step.link : v[a];
        if (!holder) return executor.fail(frame, nullPointer(step));
        loadField(step.link as Field, holder as Slots, v, dest);
        break;
      }
      case Op.PutField: {
        const holder = b < 0 ? step.link : v[b];
        if (!holder) return executor.fail(frame, nullPointer(step));
        storeField(step.link as Field, holder as Slots, v, a);
        break;
      }
      case Op.InvokeStatic:
      case Op.InvokeDirect:
      case Op.InvokeVirtual: {
        let method = step.link as Method;
        if (op !== Op.InvokeStatic && !v[a]) return executor.fail(frame, nullPointer(step));
        if (op === Op.InvokeVirtual) {
          const cls = classOf(v[a]);
          method = cls === step.lastReceiver ? (step.lastTarget as Method) : selectAndProfile(step, cls);
        }
        step.count++;
        return executor.invoke(frame, method, v, step.instruction.sources, room);
      }
      case Op.Divide:
      case Op.Arithmetic:
        if (op === Op.Divide && dividesByZero(step, v)) return executor.fail(frame, divisionByZero());
        (step.link as ArithmeticStep)(v, dest, a, b < 0 ? step.instruction.literal : b);
        break;
      default:
    }
    if (target < 0) {
      pc = step.next;
    } else if (target > pc) {
      pc = target;
    } else {
      frame.pc = pc = target;
      frame.leftCompiledCode = false;
      vm.jit?.countTurn(body, step, target);
      if ((state.ticks -= LOOP_TICKS) < 0) return executor.unwind(frame);
    }
  }
}
