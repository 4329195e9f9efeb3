// The compiler's interface to the rest of the VM. It compiles nothing yet.
import type { Body, Step } from "../interpreter/body.js";
import type { JavaClass } from "../runtime/java-class.js";
import type { Entry, Method } from "../runtime/method.js";
import type { Vm } from "../vm.js";

export class Jit {
  constructor(readonly vm: Vm) {}
  countCall(_method: Method): Entry | undefined {
    return undefined;
  }
  countTurn(_body: Body, _branch: Step, _target: number): void {}
  forget(_method: Method): void {}
  isDisturbedBy(_cls: JavaClass): boolean {
    return false;
  }
  admit(_cls: JavaClass): boolean {
    return false;
  }
}
