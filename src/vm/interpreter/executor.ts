// Passes control between interpreted frames, routines, natives and compiled code.
//
// An activation is one call of `run`: a loop over a chain of heap frames. The scheduler starts a thread's base
// activation, and compiled code that calls something uncompiled starts a nested one. Each operation here returns the
// frame to run next, or undefined when the activation's last frame is done; `state.pending` says whether that frame is
// to receive an exception, or to be saved because the thread is unwinding.
import { Access } from "../../java/access-flags.js";
import { isJavaException, raise } from "../runtime/calls.js";
import { Frame } from "../runtime/frame.js";
import type { Entry, Method } from "../runtime/method.js";
import type { Native, NativeResult, PlainNative, Relay } from "../runtime/native.js";
import { Handover, NewException, Pause, Retry, ThrownException, call, retrying } from "../runtime/routine.js";
import type { Call, Routine } from "../runtime/routine.js";
import { Pending, type ExecutionState } from "../runtime/state.js";
import type { VmThread } from "../runtime/thread.js";
import { highRegisterOf, lowRegisterOf, valueOfRegisters } from "../runtime/values.js";
import type { JavaObject, Ref, Value, Word } from "../runtime/values.js";
import type { Vm } from "../vm.js";
import { IN_ORDER, registersOfValues, registersOfWords, valuesOfRegisters, wordsOfRegisters } from "./arguments.js";
import { Body, type LoopEntry } from "./body.js";
import { handlerFor } from "./handlers.js";
import { interpret } from "./interpreter.js";
import { VmFault } from "./vm-fault.js";

/** What a nested activation takes of the JavaScript stack, in words. */
const ACTIVATION_WORDS = 160;
/** Stack beyond the limit, for making the StackOverflowError. */
const RESERVE_WORDS = 8192;
/** What an interpreted call costs, in ticks. */
const CALL_TICKS = 100;

function* throwLater(throwable: JavaObject): Routine<ThrownException> {
  yield Pause.Reschedule;
  return new ThrownException(throwable);
}

/** Goes on with a plain native that has thrown. */
function* recoverNative(error: unknown, native: PlainNative, args: readonly Value[]): Routine<NativeResult> {
  if (error instanceof Handover) return yield* error.routine;
  if (!(error instanceof Retry)) throw error;
  yield* error.routine;
  return yield* retrying(() => native(...args));
}

/** Its first step stands for the call, which has been made already. */
function* finishRelay(relay: Relay): Routine<NativeResult> {
  return relay.after(yield* call<Ref>(relay.target));
}

function* bindAndCall(vm: Vm, method: Method, args: readonly Value[]): Routine<NativeResult> {
  const native = yield* vm.library.bindNative(method);
  if (method.native?.replacesCode !== true) vm.setNative(method, native);
  // This frame is the method's already, and a call would show it twice in a stack trace.
  const { plain, routine } = method.native as Native;
  if (routine !== undefined) return yield* routine(...args);
  if (plain === undefined) return yield { method, args };
  try {
    return plain(...args);
  } catch (error) {
    return yield* recoverNative(error, plain, args);
  }
}

/** A routine's own generator is finished once it throws, so what it asked to retry can only be run to its failure. */
function* finishRetry({ routine }: Retry, method: Method | undefined): Routine<never> {
  yield* routine;
  throw new Error(`${method?.toString() ?? "a routine"} must use retrying() around what may throw a Retry`);
}

export class Executor {
  private readonly state: ExecutionState;
  private readonly engineWords: number;
  /** Whether the innermost activation is nested in compiled code. */
  private nested: boolean = false;
  /** Whether the unwinding in progress is to end in the scheduler. */
  private rescheduling: boolean = false;
  /** Stands for the compiled caller of a nested activation, and receives its result. */
  private readonly outside = Frame.ofRoutine(retrying(() => undefined));

  constructor(private readonly vm: Vm) {
    this.state = vm.state;
    this.engineWords = vm.options.engineStackBytes >> 3;
  }

  /** Runs a thread from `thread.top` until it must give way, or ends and leaves that undefined. */
  resume(thread: VmThread): void {
    const { state } = this;
    const { nested } = this;
    this.nested = false;
    let top = thread.top;
    while (top !== undefined) {
      top = this.run(top, thread.stackLimit);
      if (state.pending === Pending.Exception) {
        throw new VmFault(`${state.exception?.c.name} escaped from a thread's first routine`, undefined);
      }
      state.pending = Pending.None;
      thread.top = top &&= thread.restack(top);
      if (this.rescheduling || state.ticks < 0) break;
    }
    this.rescheduling = false;
    this.nested = nested;
  }

  /** Runs frames for compiled code, from `top` down to the one with no caller, and returns as compiled code does. */
  runNested(top: Frame, returns: string, room: number): Word {
    const { state, nested, outside } = this;
    this.nested = true;
    const unwound = this.run(top, room - ACTIVATION_WORDS);
    this.nested = nested;
    if (unwound !== undefined) state.thread.save(unwound);
    if (state.pending !== Pending.None) return returns === "L" ? null : 0;
    const { result } = outside;
    outside.result = 0;
    state.high = outside.resultHigh;
    return returns === "J" ? result : (valueOfRegisters(returns, result, outside.resultHigh) as Word);
  }

  /** Calls a method for compiled code, when the method has no compiled form that can take the call. */
  callNested(method: Method, words: readonly Word[], room: number): Word {
    let frame: Frame;
    try {
      frame = this.frameFor(method, registersOfWords(method, words), IN_ORDER);
    } catch (error) {
      return this.failNested(method, error, room);
    }
    return this.runNested(frame.above(undefined), method.returns, room);
  }

  /** Throws what `error` stands for, from a method that compiled code has called. */
  failNested(method: Method, error: unknown, room: number): Word {
    const frame = Frame.ofRoutine(this.recovery(error, undefined), method);
    return this.runNested(frame.above(undefined), method.returns, room);
  }

  /** Returns from a native whose Relay's target has returned with something pending. */
  suspendRelay(method: Method, relay: Relay): Word {
    if (this.state.pending === Pending.Unwinding) {
      const routine = finishRelay(relay);
      routine.next();
      this.state.thread.save(Frame.ofRoutine(routine, method));
    }
    return method.returns === "L" ? null : 0;
  }

  /** Goes on with a plain native that compiled code called, and that has thrown. */
  recoverNested(method: Method, error: unknown, args: readonly Value[], room: number): Word {
    const routine = recoverNative(error, method.native?.plain as PlainNative, args);
    return this.runNested(Frame.ofRoutine(routine, method, args).above(undefined), method.returns, room);
  }

  /** Returns the innermost frame if the thread is unwinding, and otherwise undefined when all the frames are done. */
  private run(top: Frame, room: number): Frame | undefined {
    const { state, vm } = this;
    let frame: Frame | undefined = top;
    while (frame !== undefined && state.pending !== Pending.Unwinding) {
      try {
        if (frame.routine !== undefined) frame = this.advance(frame, frame.routine, room);
        else if (state.pending === Pending.None) frame = interpret(vm, frame, room);
        else frame = this.findHandler(frame);
      } catch (error) {
        const failed = frame as Frame;
        if (error instanceof Retry) frame = this.first(failed, error.routine);
        else if (isJavaException(error)) frame = this.first(failed, raise(vm, error));
        else throw VmFault.of(error, failed);
      }
    }
    return frame;
  }

  /** Has `routine` run before the frame's current instruction, which is then tried again. */
  first(frame: Frame, routine: Routine<unknown>): Frame {
    return Frame.ofRoutine(routine).above(frame);
  }

  fail(frame: Frame, exception: NewException): Frame {
    return this.first(frame, raise(this.vm, exception));
  }

  throwIn(frame: Frame, throwable: JavaObject): Frame {
    this.state.exception = throwable;
    this.state.pending = Pending.Exception;
    return frame;
  }

  unwind(frame: Frame): Frame {
    this.state.pending = Pending.Unwinding;
    return frame;
  }

  private findHandler(frame: Frame): Frame | undefined {
    const { state } = this;
    const throwable = state.exception as JavaObject;
    const { watchers } = this.vm;
    const isStopped = watchers.length > 0 && watchers.some((watcher) => watcher.onException?.(frame, throwable));
    const pc = handlerFor(frame.body as Body, frame.pc, throwable.c);
    if (pc === undefined && !isStopped) return frame.caller;
    state.pending = Pending.None;
    state.exception = null;
    if (isStopped) return this.first(frame, throwLater(throwable));
    this.vm.jit?.countCatch(frame.body as Body, frame.pc, throwable.c);
    frame.result = throwable;
    frame.pc = pc as number;
    // Handlers can form a loop with no backward branch.
    return (state.ticks -= CALL_TICKS) < 0 ? this.unwind(frame) : frame;
  }

  /** Ends a frame with a result in register form. */
  leave(frame: Frame, low: Word, high: number): Frame | undefined {
    const { caller, method } = frame;
    if (method === undefined) return caller;
    this.deliver(caller ?? this.outside, method, low, high);
    return caller;
  }

  private deliver(caller: Frame, method: Method, low: Word, high: number): Frame {
    caller.result = low;
    caller.resultHigh = high;
    if (caller.body === undefined) caller.resultLetter = method.returns;
    else caller.pc = caller.body.stepAt(caller.pc).next;
    return caller;
  }

  /** Delivers what compiled code or a fast native returned. */
  private deliverWord(caller: Frame, method: Method, word: Word): Frame {
    const { returns } = method;
    if (returns === "J") return this.deliver(caller, method, word, this.state.high);
    return this.deliver(caller, method, lowRegisterOf(returns, word), highRegisterOf(returns, word));
  }

  private advance(frame: Frame, routine: Routine<unknown>, room: number): Frame | undefined {
    const { state } = this;
    let step: IteratorResult<Call | Pause, unknown>;
    try {
      if (state.pending === Pending.None) {
        const reply = valueOfRegisters(frame.resultLetter, frame.result, frame.resultHigh);
        frame.result = 0;
        step = routine.next(reply);
      } else {
        const thrown = new ThrownException(state.exception as JavaObject);
        state.pending = Pending.None;
        state.exception = null;
        step = routine.throw(thrown);
      }
    } catch (error) {
      if (error instanceof ThrownException) return this.throwIn(frame, error.throwable).caller;
      return Frame.ofRoutine(this.recovery(error, frame), frame.method).above(frame.caller);
    }
    const { value } = step;
    if (step.done === true) {
      if (value instanceof ThrownException) return this.throwIn(frame, value.throwable).caller;
      const returns = frame.method?.returns ?? "V";
      return this.leave(frame, lowRegisterOf(returns, value as Value), highRegisterOf(returns, value as Value));
    }
    if (typeof value === "number") {
      this.rescheduling = value === Pause.Reschedule;
      return this.unwind(frame);
    }
    const { method, args } = value as Call;
    const registers = registersOfValues(method, (frame.callArgs = args));
    try {
      return this.invoke(frame, method, registers, IN_ORDER, room);
    } catch (error) {
      return Frame.ofRoutine(this.recovery(error, frame), method).above(frame);
    }
  }

  private recovery(error: unknown, frame: Frame | undefined): Routine<unknown> {
    if (error instanceof Retry) return finishRetry(error, frame?.method);
    if (isJavaException(error)) return raise(this.vm, error);
    throw VmFault.of(error, frame);
  }

  /** Calls `method` from `caller`, with the arguments that `sources` picks from `registers`. */
  invoke(caller: Frame, method: Method, registers: readonly Word[], sources: readonly number[], room: number): Frame {
    const { native } = method;
    if (native !== undefined) {
      if (this.vm.watchers.length > 0) this.showNative(caller, method);
      const word = native.fast?.(...wordsOfRegisters(method, registers, sources, []));
      if (word !== undefined) return this.deliverWord(caller, method, word);
      native.hasDeclined = true;
      const target = native.forward?.(registers[sources[0]], registers[sources[1]] || null);
      if (target !== undefined) return this.invoke(caller, target, registers, sources.slice(1), room);
      if (native.plain !== undefined) {
        return this.callPlain(caller, method, native.plain, valuesOfRegisters(method, registers, sources));
      }
    }
    if (native?.routine === undefined && caller.depth < room && !this.state.exhausted) {
      const code = method.compilation?.code ?? this.vm.jit?.countCall(method);
      if (code !== undefined) {
        const words = wordsOfRegisters(method, registers, sources, [Math.min(this.engineWords, room - caller.depth)]);
        const word = code(...(words as Parameters<Entry>));
        return this.state.pending === Pending.None ? this.deliverWord(caller, method, word) : caller;
      }
    }
    return this.push(caller, this.frameFor(method, registers, sources), room);
  }

  private showNative(caller: Frame, method: Method): void {
    if (method.code === undefined) for (const watcher of this.vm.watchers) watcher.onNative?.(caller, method);
  }

  private callPlain(caller: Frame, method: Method, native: PlainNative, args: Value[]): Frame {
    let result: Value;
    try {
      result = native(...args) as Value;
    } catch (error) {
      return Frame.ofRoutine(recoverNative(error, native, args), method, args).above(caller);
    }
    return this.deliver(caller, method, lowRegisterOf(method.returns, result), highRegisterOf(method.returns, result));
  }

  private frameFor(method: Method, registers: readonly Word[], sources: readonly number[]): Frame {
    const { native } = method;
    if (native?.routine === undefined) return this.codeFrame(method, registers, sources);
    const args = valuesOfRegisters(method, registers, sources);
    return Frame.ofRoutine(native.routine(...args), method, args);
  }

  /** A frame that runs the method's own code. */
  private codeFrame(method: Method, registers: readonly Word[], sources: readonly number[]): Frame {
    const body = method.body ?? this.bodyOf(method);
    if (body === undefined) {
      if ((method.accessFlags & Access.Native) === 0) {
        throw new NewException("java.lang.AbstractMethodError", `abstract method '${method.toString()}'`);
      }
      const args = valuesOfRegisters(method, registers, sources);
      return Frame.ofRoutine(bindAndCall(this.vm, method, args), method, args);
    }
    body.calls++;
    const frame = Frame.ofBody(body);
    const { ins } = body.code;
    for (let i = 0, first = body.code.registers - ins; i < ins; i++) frame.registers[first + i] = registers[sources[i]];
    return frame;
  }

  /** The method's Body, if it has code. Making it verifies the class, which may throw a NewException. */
  bodyOf(method: Method): Body | undefined {
    if (method.body !== undefined) return method.body;
    const assumptions = this.vm.verification.assumptionsOf(method);
    const { code } = method;
    return code && (method.body = new Body(method, code, assumptions));
  }

  /** The code of every method that has run. */
  *bodies(): Generator<Body> {
    for (const loader of this.vm.loaders) {
      for (const cls of loader.classes.values()) {
        if (cls.loader === loader) for (const method of cls.methodsInUse) if (method?.body) yield method.body;
      }
    }
  }

  private push(caller: Frame, callee: Frame, room: number): Frame {
    const { state } = this;
    if (callee.above(caller).depth > room) {
      // Only the base activation knows how deep the thread really is.
      if (this.nested) return this.unwind(callee);
      const { overflowing } = state.thread;
      if (!overflowing) return this.first(caller, this.overflow(state.thread));
      if (callee.depth > room + RESERVE_WORDS) throw new VmFault("stack overflow while reporting one", caller);
    }
    return (state.ticks -= CALL_TICKS) < 0 ? this.unwind(callee) : callee;
  }

  private *overflow(thread: VmThread): Routine<ThrownException> {
    thread.overflowing = true;
    try {
      return yield* raise(this.vm, new NewException("java.lang.StackOverflowError"));
    } finally {
      thread.overflowing = false;
    }
  }

  enterLoop(frame: Frame, loop: LoopEntry, room: number): Frame {
    return loop(Math.min(this.engineWords, room - frame.depth), frame);
  }
}
