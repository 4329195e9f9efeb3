// The exceptions that instructions throw by themselves.
import { Family } from "../../dex/opcodes.js";
import { sourceName } from "../../java/descriptors.js";
import type { Field } from "../runtime/field.js";
import type { JavaClass } from "../runtime/java-class.js";
import type { Method } from "../runtime/method.js";
import { NewException } from "../runtime/routine.js";
import type { Step } from "./body.js";

function attempt({ instruction: { opcode }, link }: Step): string {
  switch (opcode.family) {
    case Family.InstanceGet:
    case Family.InstancePut: {
      const field = link as Field;
      const verb = opcode.family === Family.InstanceGet ? "read from" : "write to";
      return `${verb} field '${sourceName(field.type)} ${field.toString()}' on a null object reference`;
    }
    case Family.Invoke:
    case Family.InvokePolymorphic: {
      const kind = opcode.operation.slice("invoke-".length);
      return `invoke ${kind} method '${(link as Method).toString()}' on a null object reference`;
    }
    case Family.ArrayLength:
      return "get length of null array";
    case Family.ArrayGet:
      return "read from null array";
    case Family.ArrayPut:
    case Family.FillArrayData:
      return "write to null array";
    case Family.Throw:
      return "throw a null exception";
    default:
      return "do a synchronize operation on a null object";
  }
}

export function nullPointer(step: Step): NewException {
  return new NewException("java.lang.NullPointerException", `Attempt to ${attempt(step)}`);
}

export function outOfBounds(index: number, length: number): NewException {
  const message = `Index ${index} out of bounds for length ${length}`;
  return new NewException("java.lang.ArrayIndexOutOfBoundsException", message);
}

export function badCast(from: JavaClass, to: JavaClass): NewException {
  return new NewException("java.lang.ClassCastException", `${from.name} cannot be cast to ${to.name}`);
}

export function badStore(cls: JavaClass): NewException {
  return new NewException("java.lang.ArrayStoreException", cls.name);
}

export function divisionByZero(): NewException {
  return new NewException("java.lang.ArithmeticException", "/ by zero");
}
