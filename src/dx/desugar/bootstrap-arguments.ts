// The static arguments of a bootstrap method that dx knows, taken one at a time with their kinds checked.
import type { Bootstrap } from "../../classfile/attributes.js";
import type { Constant, Handle } from "../../classfile/constant-pool.js";
import { InputError } from "../../java/input-error.js";

export class BootstrapArguments {
  private next = 0;

  constructor(private readonly bootstrap: Bootstrap) {}

  get remaining(): number {
    return this.bootstrap.arguments.length - this.next;
  }

  refuse(reason: string): never {
    throw new InputError(`bad call site for ${this.bootstrap.method.member.name}: ${reason}`);
  }

  any(): Constant {
    return this.remaining > 0 ? this.bootstrap.arguments[this.next++] : this.refuse("too few arguments");
  }

  text(kind: "string" | "type" | "proto"): string {
    const constant = this.any();
    return constant.kind === kind ? constant.value : this.refuse(`expected a ${kind}, found a ${constant.kind}`);
  }

  int(): number {
    const constant = this.any();
    return constant.kind === "int" ? constant.value : this.refuse(`expected an int, found a ${constant.kind}`);
  }

  handle(): Handle {
    const constant = this.any();
    return constant.kind === "handle" ? constant.value : this.refuse(`expected a handle, found a ${constant.kind}`);
  }

  /** A count, and then that many. */
  counted(kind: "type" | "proto"): string[] {
    const items: string[] = [];
    for (let count = this.int(); count > 0; count--) items.push(this.text(kind));
    return items;
  }
}
