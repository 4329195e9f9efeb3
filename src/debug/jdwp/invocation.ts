// Runs a method for the debugger, on top of a suspended thread's frames.
import { Frame, Pause, ThreadState, allocateInstance, call, callStatic, callVirtual } from "../../vm/index.js";
import type { JavaObject, Method, Ref, Routine, Value, VmThread } from "../../vm/index.js";
import type { Command } from "./command.js";
import { ErrorCode, refuse } from "./protocol.js";
import type { Session } from "./session.js";
import type { Reply, Request } from "./wire.js";

const SINGLE_THREADED = 1;
const NONVIRTUAL = 2;

/** The rest of the command is the arguments and the options. */
function invoke(
  session: Session,
  thread: VmThread,
  method: Method,
  data: Request,
  out: Reply,
  run: (args: Value[], options: number) => Routine<Value>,
): Promise<void> {
  const { parameters } = method.prototype;
  const args = data.list((i) => data.taggedValue(parameters[i] ?? refuse(ErrorCode.IllegalArgument), method.owner));
  const options = data.int();
  if (args.length !== parameters.length) refuse(ErrorCode.IllegalArgument);
  // A thread that waits is in the middle of a native, which could not go on afterwards.
  if (thread.state !== ThreadState.Runnable || session.invoking.has(thread)) refuse(ErrorCode.InvalidThread);
  const { vm } = session;
  const others =
    options & SINGLE_THREADED
      ? []
      : [...vm.scheduler.threads].filter((each) => each !== thread && each.suspendCount > 0);
  const { suspendCount } = thread;

  return new Promise((resolve) => {
    function* routine(): Routine<void> {
      const letter = method.name === "<init>" ? "L" : method.returns;
      try {
        out.tagged(letter, yield* run(args, options)).tagged("L", null);
      } catch (error) {
        const throwable = yield* vm.throwableOf(error);
        out.tagged(letter, letter === "L" ? null : 0).tagged("L", throwable);
      }
      session.invoking.delete(thread);
      if (!session.hasEnded) {
        session.suspend(others);
        thread.suspendCount = suspendCount;
      }
      resolve();
      yield Pause.Reschedule;
    }
    thread.top = Frame.ofRoutine(routine()).above(thread.top);
    thread.suspendCount = 0;
    session.invoking.add(thread);
    session.resume(others);
  });
}

export const invokeStatic: Command = (data, out, session) => {
  data.class();
  const [thread, method] = [data.suspendedThread(), data.methodAlone()];
  if (!method.isStatic) refuse(ErrorCode.InvalidMethodId);
  return invoke(session, thread, method, data, out, (args) => callStatic(method, ...args));
};

export const newInstance: Command = (data, out, session) => {
  const [cls, thread, method] = [data.class(), data.suspendedThread(), data.methodAlone()];
  if (method.name !== "<init>" || method.owner !== cls) refuse(ErrorCode.InvalidMethodId);
  return invoke(session, thread, method, data, out, function* (args): Routine<Ref> {
    const object = yield* allocateInstance(cls);
    yield* call(method, object, ...args);
    return object;
  });
};

export const invokeOnObject: Command = (data, out, session) => {
  const [object, thread, method]: [JavaObject, VmThread, Method] = [
    data.object(),
    data.suspendedThread(),
    data.method(),
  ];
  if (!object.c.isSubtypeOf(method.owner)) refuse(ErrorCode.InvalidMethodId);
  return invoke(session, thread, method, data, out, (args, options) => {
    if (method.isStatic) return callStatic(method, ...args);
    return options & NONVIRTUAL ? call(method, object, ...args) : callVirtual(method, object, ...args);
  });
};
