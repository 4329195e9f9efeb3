// Makes the checks that the verifier put off because a class was unknown. They are made when their instruction is first
// reached, where loading a class is allowed.
import { sourceName } from "../../java/descriptors.js";
import { InputError } from "../../java/input-error.js";
import { VerifyFault } from "../../verifier/fault.js";
import type { Assumption } from "../../verifier/typed-frame.js";
import type { Body } from "../interpreter/body.js";
import type { JavaClass } from "../runtime/java-class.js";
import type { Loader } from "../runtime/loader.js";
import { NewException, ThrownException, retrying, type Routine } from "../runtime/routine.js";

/** The class, or the LinkageError that loading it ends in. */
function* tryLoad(loader: Loader, descriptor: string): Routine<JavaClass | ThrownException> {
  const { vm } = loader;
  try {
    return yield* retrying(() => loader.load(descriptor));
  } catch (error) {
    const thrown = new ThrownException(yield* vm.throwableOf(error));
    if (thrown.throwable.c.isSubtypeOf(vm.boot.load("Ljava/lang/LinkageError;"))) return thrown;
    throw thrown;
  }
}

/** By the verifier's rule, under which any reference passes for an interface. */
function passesFor(source: JavaClass, target: JavaClass): boolean {
  if (source.component !== null && target.component !== null) return passesFor(source.component, target.component);
  return target.isInterface ? !source.isPrimitive : source.isSubtypeOf(target);
}

function* holds(loader: Loader, { from, to }: Assumption): Routine<boolean> {
  const target = yield* tryLoad(loader, to);
  if (!(target instanceof ThrownException) && target.isInterface) return true;
  const source = yield* tryLoad(loader, from);
  // A class that cannot be loaded has no instances: the value is null, or came by another path.
  if (source instanceof ThrownException) return true;
  if (target instanceof ThrownException) throw target;
  return passesFor(source, target);
}

/** Clears the assumptions of the instruction at `pc`, or throws. */
export function* testAssumptions(body: Body, pc: number): Routine<void> {
  const { owner, name, descriptor } = body.method;
  for (const assumption of body.assumptions?.get(pc) ?? []) {
    if (yield* holds(owner.loader, assumption)) continue;
    const cause = new InputError(`expected ${sourceName(assumption.to)}, found ${sourceName(assumption.from)}`);
    const { opcode } = body.stepAt(pc).instruction;
    const fault = new VerifyFault(cause, `${owner.descriptor}->${name}${descriptor}`, pc, opcode.name);
    throw new NewException("java.lang.VerifyError", fault.message);
  }
  body.assumptions?.delete(pc);
}
