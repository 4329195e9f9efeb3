// Puts JavaScript in the place of methods, or around them. A hook is a routine that the VM runs instead of the method,
// whose own behaviour moves to a copy that the hook can call.
import { Access } from "../../java/access-flags.js";
import { InputError } from "../../java/input-error.js";
import { Method, ThrownException, call, type JavaObject, type Native } from "../../vm/index.js";
import type { Routine, RoutineNative, Value, VmThread } from "../../vm/index.js";
import type { Bridge } from "./bridge.js";
import { fromJava, thrownIntoJava } from "./from-java.js";
import { referenceOf } from "./names.js";
import { classInSignature } from "./signatures.js";
import { toJava } from "./to-java.js";
import type { Implementation, JavaValue, ObservedCall, Observer } from "./types.js";

interface Hook {
  readonly before: Native | undefined;
  readonly original: Method;
  implementation: Implementation | null;
  readonly observers: Set<Observer>;
}

/** What a thread is in the middle of. */
interface Activity {
  /** The hooked methods whose implementations are running. */
  readonly implementing: Method[];
  observedDepth: number;
  /** An observer's own calls of Java are not observed. */
  isInObserver: boolean;
}

export class Hooks {
  private readonly hooks = new Map<Method, Hook>();
  private readonly activities = new WeakMap<VmThread, Activity>();

  constructor(private readonly bridge: Bridge) {}

  private get activity(): Activity {
    const { thread } = this.bridge.guest.vm.state;
    let activity = this.activities.get(thread);
    if (activity === undefined) {
      this.activities.set(thread, (activity = { implementing: [], observedDepth: 0, isInObserver: false }));
    }
    return activity;
  }

  /** What a call of `method` from JavaScript runs. From inside the method's own implementation, that is the original. */
  calledFromScript(method: Method): Method {
    const hook = this.hooks.get(method);
    return hook !== undefined && this.activity.implementing.at(-1) === method ? hook.original : method;
  }

  implementationOf(method: Method): Implementation | null {
    return this.hooks.get(method)?.implementation ?? null;
  }

  implement(method: Method, implementation: Implementation | null): void {
    if (method.isAbstract) throw new InputError(`${referenceOf(method)} is abstract; hook a class that implements it`);
    this.change(method, (hook) => (hook.implementation = implementation));
  }

  observe(method: Method, observer: Observer): () => void {
    this.change(method, ({ observers }) => observers.add(observer));
    return () => this.change(method, ({ observers }) => observers.delete(observer));
  }

  private change(method: Method, edit: (hook: Hook) => void): void {
    const { vm } = this.bridge.guest;
    const hook = this.hooks.get(method) ?? this.install(method);
    edit(hook);
    if (hook.implementation !== null || hook.observers.size > 0) return;
    this.hooks.delete(method);
    vm.setNative(method, hook.before);
  }

  private install(method: Method): Hook {
    const { vm } = this.bridge.guest;
    const { owner, name, descriptor, accessFlags, dexIndex, codeOffset, native: before } = method;
    const original = new Method(owner, name, descriptor, accessFlags, dexIndex, codeOffset);
    original.native = before;
    if ((accessFlags & Access.Native) !== 0 && before === undefined) {
      // JNI knows the method, and not its copy.
      vm.setNative(original, function* (...args: Value[]) {
        vm.setNative(original, yield* vm.library.bindNative(method));
        return yield* call(original, ...args);
      });
    }
    const hook: Hook = { before, original, implementation: null, observers: new Set() };
    const run = (args: Value[]): Routine<Value> => this.run(method, hook, args);
    this.hooks.set(method, hook);
    vm.setNative(method, function* (...args: Value[]) {
      return yield* run(args);
    });
    return hook;
  }

  /** The receiver, or null, and the other arguments, as JavaScript sees them. */
  private scriptArguments(method: Method, args: readonly Value[]): [receiver: JavaValue, args: JavaValue[]] {
    const { bridge } = this;
    const start = method.isStatic ? 0 : 1;
    const rest = args
      .slice(start)
      .map((value, i): unknown => fromJava(bridge, value, method.argumentLetters[start + i]));
    return [method.isStatic ? null : bridge.wrapObject(args[0] as JavaObject, method.owner), rest];
  }

  /** A native that runs JavaScript as the method which `methodOf` gives. */
  nativeOf(methodOf: () => Method, implementationFor: (args: Value[]) => Implementation): RoutineNative {
    const run = (args: Value[]): Routine<Value> => this.runImplementation(methodOf(), implementationFor(args), args);
    return function* (...args: Value[]) {
      return yield* run(args);
    };
  }

  private *runImplementation(method: Method, implementation: Implementation, args: Value[]): Routine<Value> {
    const { bridge } = this;
    const { implementing } = this.activity;
    const [receiver, scriptArgs] = this.scriptArguments(method, args);
    const { returnType } = method.prototype;
    implementing.push(method);
    try {
      const self: unknown = receiver ?? bridge.wrapClass(method.owner);
      const result = yield* bridge.guest.callOut(() => implementation.apply(self, scriptArgs));
      if (returnType === "V") return 0;
      const cls = yield* classInSignature(bridge.guest.library, method.owner, returnType);
      return yield* toJava(bridge, result, cls, returnType, `the result of ${referenceOf(method)}`);
    } catch (error) {
      throw yield* thrownIntoJava(bridge, error);
    } finally {
      implementing.pop();
    }
  }

  private *tell(observers: readonly Observer[], event: keyof Observer, observed: ObservedCall): Routine<void> {
    const { activity, bridge } = this;
    activity.isInObserver = true;
    try {
      yield* bridge.guest.callOut(() => observers.forEach((observer) => observer[event]?.(observed)));
    } catch (error) {
      throw yield* thrownIntoJava(bridge, error);
    } finally {
      activity.isInObserver = false;
    }
  }

  private *run(method: Method, hook: Hook, args: Value[]): Routine<Value> {
    const { activity, bridge } = this;
    const { implementation, original } = hook;
    const proceed =
      implementation === null ? call(original, ...args) : this.runImplementation(method, implementation, args);
    if (hook.observers.size === 0 || activity.isInObserver) return yield* proceed;

    const observers = [...hook.observers];
    const [receiver, scriptArgs] = this.scriptArguments(method, args);
    const observed = {
      className: method.owner.name,
      methodName: method.name,
      receiver,
      args: scriptArgs,
      depth: activity.observedDepth,
      threadId: bridge.guest.vm.state.thread.id,
    };
    yield* this.tell(observers, "onEnter", observed);
    activity.observedDepth++;
    try {
      const result = yield* proceed;
      Object.assign(observed, { result: fromJava(bridge, result, method.returns) });
      return result;
    } catch (error) {
      if (error instanceof ThrownException) Object.assign(observed, { exception: bridge.wrapObject(error.throwable) });
      throw error;
    } finally {
      activity.observedDepth--;
      yield* this.tell(observers, "onLeave", observed);
    }
  }
}
