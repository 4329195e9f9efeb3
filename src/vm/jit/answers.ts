// Interface tests, and calls with too many receivers to list. Each question gets a number when compiled code first
// asks it, and each class keeps its answers in an array that fills as they are needed.
import { Access } from "../../java/access-flags.js";
import { selectMethod, trySelectMethod } from "../runtime/dispatch.js";
import type { JavaClass } from "../runtime/java-class.js";
import { syntheticMethod } from "../runtime/linker.js";
import { Method } from "../runtime/method.js";
import type { Unit } from "./unit.js";

export class Answers {
  private readonly questions: (Method | JavaClass)[] = [];
  private readonly numbers = new Map<Method | JavaClass, number>();

  /** `prepare` must give the method an `entry`. */
  constructor(private readonly prepare: (method: Method) => void) {}

  private readonly answer = (cls: JavaClass, number: number): Method | boolean => {
    const question = this.questions[number];
    const answer = question instanceof Method ? this.select(cls, question) : cls.isSubtypeOf(question);
    while (cls.answers.length <= number) cls.answers.push(undefined);
    return (cls.answers[number] = answer);
  };

  private select(cls: JavaClass, resolved: Method): Method {
    const { name, descriptor } = resolved;
    const fail = (): void => void selectMethod(cls, resolved);
    const method =
      trySelectMethod(cls, resolved) ??
      syntheticMethod(cls, { name, descriptor, accessFlags: Access.Synthetic, native: fail });
    this.prepare(method);
    return method;
  }

  private ask(unit: Unit, cls: string, question: Method | JavaClass): string {
    let number = this.numbers.get(question);
    if (number === undefined) this.numbers.set(question, (number = this.questions.push(question) - 1));
    return `(${cls}.answers[${number}]??${unit.constant(this.answer)}(${cls},${number}))`;
  }

  /** A condition: whether the class, an expression, implements the interface. */
  interfaceTest(unit: Unit, cls: string, implemented: JavaClass): string {
    return `${this.ask(unit, cls, implemented)}===true`;
  }

  /** An expression for the function that a call of `resolved` runs on an instance of the class. */
  selection(unit: Unit, cls: string, resolved: Method): string {
    return `${this.ask(unit, cls, resolved)}.entry`;
  }
}
