// Calls a Java method with JavaScript arguments, choosing among overloads by the cost of converting them.
import { Access } from "../../java/access-flags.js";
import { sourceName } from "../../java/descriptors.js";
import { InputError } from "../../java/input-error.js";
import { allocateInstance, call, callStatic, initialize, selectMethod } from "../../vm/index.js";
import type { JavaObject, Method, Routine, Value } from "../../vm/index.js";
import type { Bridge } from "./bridge.js";
import { fromJava } from "./from-java.js";
import { classNamed, listOf, referenceOf } from "./names.js";
import { classInSignature } from "./signatures.js";
import { complete, describeValue, planConversion, type Conversion } from "./to-java.js";
import type { JavaValue } from "./types.js";

const CONTEXT_TYPES = new Set([
  "Landroid/content/Context;",
  "Landroid/content/ContextWrapper;",
  "Landroid/app/Application;",
]);
/** Added where the arguments are not one to a parameter, so that an overload for which they are is preferred. */
const REARRANGING = 1000;

interface Plan {
  readonly method: Method;
  readonly cost: number;
  readonly conversions: readonly Conversion[];
}

function* appContext({ guest }: Bridge): Routine<Value> {
  const activityThread = yield* classNamed(guest.library, "android.app.ActivityThread");
  return yield* callStatic(activityThread.method("currentApplication"));
}

/** The ways to give each parameter an argument: as they come, with each Context left out, or with varargs packed. */
function* arrangements(method: Method, args: readonly unknown[]): Generator<readonly unknown[]> {
  const { parameters } = method.prototype;
  if (args.length === parameters.length) yield args;
  const rest = [...args];
  const withContexts = parameters.map((type) => (CONTEXT_TYPES.has(type) ? undefined : rest.shift()));
  const contextCount = parameters.filter((type) => CONTEXT_TYPES.has(type)).length;
  if (contextCount > 0 && args.length + contextCount === parameters.length) yield withContexts;
  const fixed = parameters.length - 1;
  if ((method.accessFlags & Access.Varargs) !== 0 && fixed >= 0 && args.length >= fixed) {
    yield [...args.slice(0, fixed), args.slice(fixed)];
  }
}

/** The plan for a call, or why the arguments do not fit. */
export function* planCall(bridge: Bridge, method: Method, args: readonly unknown[]): Routine<Plan | string> {
  const { parameters } = method.prototype;
  let problem = `it takes ${parameters.length} argument${parameters.length === 1 ? "" : "s"}, not ${args.length}`;
  for (const arranged of arrangements(method, args)) {
    const conversions: Conversion[] = [];
    for (const type of parameters) {
      const value = arranged[conversions.length];
      const conversion =
        value === undefined && CONTEXT_TYPES.has(type)
          ? { cost: 0, make: () => appContext(bridge) }
          : planConversion(bridge, value, yield* classInSignature(bridge.guest.library, method.owner, type));
      if (conversion === undefined) {
        problem = `argument ${conversions.length + 1} must be ${sourceName(type)}, not ${describeValue(bridge, value)}`;
        break;
      }
      conversions.push(conversion);
    }
    const cost = conversions.reduce((sum, each) => sum + each.cost, arranged === args ? 0 : REARRANGING);
    if (conversions.length === parameters.length) return { method, cost, conversions };
  }
  return problem;
}

function* choose(bridge: Bridge, methods: readonly Method[], args: readonly unknown[]): Routine<Plan> {
  let best: Plan[] = [];
  for (const method of methods) {
    const plan = yield* planCall(bridge, method, args);
    if (typeof plan === "string") {
      if (methods.length === 1) throw new InputError(`${referenceOf(method)}: ${plan}`);
    } else if (best.length === 0 || plan.cost <= best[0].cost) {
      best = plan.cost === best[0]?.cost ? [...best, plan] : [plan];
    }
  }
  if (best.length === 1) return best[0];
  const what = `${methods[0].owner.name}.${methods[0].name}(${args.map((each) => describeValue(bridge, each)).join(", ")})`;
  if (best.length === 0) throw new InputError(`no overload takes ${what}; there are:${listOf(methods)}`);
  throw new InputError(`${what} is ambiguous; choose among:${listOf(best.map(({ method }) => method))}`);
}

function* argumentsOf({ conversions }: Plan): Routine<Value[]> {
  const values: Value[] = [];
  for (const conversion of conversions) values.push(conversion.value ?? (yield* complete(conversion)));
  return values;
}

export function* constructWith(
  bridge: Bridge,
  constructors: readonly Method[],
  args: readonly unknown[],
): Routine<JavaValue> {
  const plan = yield* choose(bridge, constructors, args);
  const values = yield* argumentsOf(plan);
  const object = yield* allocateInstance(plan.method.owner);
  yield* call(bridge.hooks.calledFromScript(plan.method), object, ...values);
  return bridge.wrapObject(object);
}

/** `receiver` is null where there is none, and then only static methods are considered. */
export function* callWith(
  bridge: Bridge,
  methods: readonly Method[],
  receiver: JavaObject | null,
  args: readonly unknown[],
): Routine<JavaValue> {
  const candidates = methods.filter((method) => method.isStatic || receiver?.c.isSubtypeOf(method.owner));
  if (candidates.length === 0) {
    throw new InputError(`${referenceOf(methods[0])} is an instance method; call it on a ${methods[0].owner.name}`);
  }
  const plan = yield* choose(bridge, candidates, args);
  const values = yield* argumentsOf(plan);
  const { hooks } = bridge;
  const { method } = plan;
  let target = hooks.calledFromScript(method);
  if (method.isStatic) yield* initialize(method.owner);
  else values.unshift(receiver);
  if (target === method && method.isOverridable) {
    target = hooks.calledFromScript(selectMethod((receiver as JavaObject).c, method));
  }
  return fromJava(bridge, yield* call(target, ...values), method.returns);
}
