import { InputError, hex } from "../java/input-error.js";

/** A register that holds the wrong thing. The method's verifier turns it into a VerifyFault. */
export class TypeMismatch extends InputError {
  constructor(
    register: number,
    readonly expected: string,
    readonly found: string,
  ) {
    super(`expected ${expected} in v${register}, found ${found}`);
  }
}

/** Why a method is rejected. Its message says all that its fields do. */
export class VerifyFault extends InputError {
  override readonly name: string = "VerifyFault";
  readonly problem: string;
  readonly expected: string | undefined;
  readonly found: string | undefined;

  constructor(
    cause: InputError,
    /** As smali writes it: `Lcom/example/Parser;->parse(I)V`. */
    readonly method: string,
    /** In code units; undefined when no one instruction is at fault. */
    readonly pc?: number,
    /** The opcode's name. */
    readonly instruction?: string,
  ) {
    const place = pc === undefined ? "" : ` at offset ${hex(pc)}`;
    super(`${method}${place}${instruction === undefined ? "" : ` (${instruction})`}: ${cause.message}`);
    this.problem = cause.message;
    if (cause instanceof TypeMismatch) {
      this.expected = cause.expected;
      this.found = cause.found;
    }
  }
}

export function reject(problem: string): never {
  throw new InputError(problem);
}
