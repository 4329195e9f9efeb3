// CheckJNI. What a JNI function cannot survive, such as a stale reference, it refuses by itself; these are the rules
// that an app may break without noticing. With the checks off, none of this is on any function's path.
import { isFieldType, isReference, sourceName } from "../../java/descriptors.js";
import type { JavaClass, Method, Ref, Routine, Value } from "../../vm/index.js";
import type { JavaVm } from "../env/java-vm.js";
import type { JniFunction } from "../env/jni-function.js";
import { flawInModifiedUtf8 } from "../env/modified-utf8.js";
import { JniMisuse } from "../env/references.js";
import type { Activation } from "../env/thread-env.js";
import { type HostFunction, settle } from "../process/host-function.js";
import { abortVm, reportStacks } from "./report.js";

/** JNI specification, "Exception Handling". */
const ALLOWED_WITH_EXCEPTION = /^(Exception|Release|Delete|MonitorExit|PushLocalFrame|PopLocalFrame|FatalError)/;
const ALLOWED_IN_CRITICAL = /Critical$/;
const LAST_RELEASE_MODE = 2;

function flawInClassName(name: string): string | undefined {
  const isWellFormed =
    name[0] === "[" ? isFieldType(name) && !name.includes(".") : /^[^.;[/]+(\/[^.;[/]+)*$/.test(name);
  if (isWellFormed) return undefined;
  return `illegal class name '${name}' (should be formed like 'java/lang/String' or '[Ljava/lang/String;')`;
}

const flawInClass = (cls: JavaClass, member: { owner: JavaClass }): string | undefined =>
  cls.isSubtypeOf(member.owner) ? undefined : `${String(member)} is not a member of ${cls.name}`;

/** Rules about the decoded arguments of the functions whose names match. Each returns what is wrong, if anything is. */
const RULES: readonly (readonly [RegExp, (...args: never[]) => string | undefined])[] = [
  [/^FindClass$/, flawInClassName],
  [/^(CallStatic|[GS]etStatic\w+Field$)/, flawInClass],
  [/^CallNonvirtual/, (_: Ref, cls: JavaClass, method: Method) => flawInClass(cls, method)],
  [
    /^Release\w+Array(Elements|Critical)$/,
    (_: Ref, __: number, mode: number) =>
      mode >>> 0 > LAST_RELEASE_MODE ? `bad value for release mode (${mode})` : undefined,
  ],
];

/** By name, so that nothing need be loaded: a class that has an instance is loaded, and so are all its supertypes. */
function isInstance(cls: JavaClass, type: string, from: JavaClass): boolean {
  const known = from.loader.findLoaded(type);
  if (known !== undefined) return cls.isSubtypeOf(known);
  if (type[0] === "[") return cls.component !== null && isInstance(cls.component, type.slice(1), from);
  return [...cls.supers, ...cls.allInterfaces].some((each) => each?.descriptor === type);
}

export class Checker {
  /** With `warnonly`, the warnings that are yet to be printed: that takes a routine. */
  private readonly warnings: string[] = [];

  constructor(private readonly jni: JavaVm) {}

  /** Returns only if the VM is to go on after warnings. */
  warn(problem: string): void {
    if (!this.jni.options.warnOnly) throw new JniMisuse(problem);
    this.warnings.push(problem);
  }

  /** Likewise. */
  *report(problem: string, functionName: string | undefined): Routine<void> {
    yield* this.flush(functionName);
    yield* reportStacks(this.jni, `JNI WARNING: ${problem}`, functionName);
    if (!this.jni.options.warnOnly) yield* abortVm(this.jni);
  }

  *flush(functionName: string | undefined): Routine<void> {
    for (const problem of this.warnings.splice(0)) yield* this.report(problem, functionName);
  }

  /** Adds the rules about the thread's state, and about strings before they are decoded. */
  around(name: string, jniSignature: string, { signature, run }: HostFunction): HostFunction {
    const letters = jniSignature.split(":")[1];
    const checked = this.runChecked.bind(this);
    return { signature, run: (...args: never[]) => checked(name, letters, run, args) };
  }

  withRules(name: string, run: JniFunction["run"]): JniFunction["run"] {
    const rule = RULES.find(([pattern]) => pattern.test(name))?.[1];
    if (rule === undefined) return run;
    return (...args) => {
      const problem = rule(...(args as never[]));
      if (problem !== undefined && !this.warnings.includes(problem)) this.warn(problem);
      return run(...args);
    };
  }

  checkType(value: Ref, type: string, from: JavaClass, role: string): void {
    if (value === null || !isReference(type) || isInstance(value.c, type, from)) return;
    this.warn(`${role} is a ${sourceName(value.c.descriptor)}, not a ${sourceName(type)}`);
  }

  checkArguments(method: Method, args: readonly Value[]): void {
    const { parameters } = method.prototype;
    const first = args.length - parameters.length;
    parameters.forEach((type, i) =>
      this.checkType(args[first + i] as Ref, type, method.owner, `argument ${i + 1} of ${method.toString()}`),
    );
  }

  *checkReturn(activation: Activation, method: Method, result: Ref): Routine<void> {
    if (this.jni.env.criticalCount > activation.criticalCount) this.warn("returning from inside a critical region");
    this.checkType(result, method.prototype.returnType, method.owner, "the returned object");
    yield* this.flush(undefined);
  }

  private *runChecked(name: string, letters: string, run: HostFunction["run"], args: never[]): Routine<unknown> {
    for (const problem of this.flawsInCall(name, letters, args)) yield* this.report(problem, name);
    const result = yield* settle(run(...args));
    yield* this.flush(name);
    return result;
  }

  private *flawsInCall(name: string, letters: string, [envAddress, ...args]: readonly number[]): Generator<string> {
    const { env, process } = this.jni;
    const { exception, native } = env;
    if (!native.isAttached) yield "a thread that is not attached to the VM is making JNI calls";
    else if (envAddress !== env.address) yield "using a JNIEnv that belongs to another thread";
    if (env.criticalCount > 0 && !ALLOWED_IN_CRITICAL.test(name)) yield `${name} called inside a critical region`;
    if (env.criticalCount === 0 && /^Release\w+Critical$/.test(name)) yield `${name} called outside a critical region`;
    if (exception !== null && !ALLOWED_WITH_EXCEPTION.test(name)) {
      const message = process.vm.boot.load("Ljava/lang/Throwable;").field("detailMessage").get<Ref>(exception);
      yield `${name} called with exception pending: ${exception.c.name}${message ? `: ${process.vm.strings.text(message)}` : ""}`;
    }
    for (const [i, pointer] of args.entries()) {
      const flaw = "Nn".includes(letters[i]) && pointer !== 0 && flawInModifiedUtf8(process.memory.guest, pointer);
      if (flaw) yield `input is not valid Modified UTF-8: ${flaw}`;
    }
  }
}
