/**
 * A fault in something the user gave us. Commands print its message alone, with no JavaScript stack.
 * It gains context as it unwinds, outermost first: `app.jar: Parser.class: parse(I)V: what is wrong`.
 */
export class InputError extends Error {
  override readonly name: string = "InputError";

  /** Puts `context` in front of the message, and returns the error for rethrowing. */
  within(context: string): this {
    this.message = `${context}: ${this.message}`;
    return this;
  }
}

/** Runs `action`, and names `context` in any InputError that it throws. */
export function withContext<T>(context: string | (() => string), action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) error.within(typeof context === "string" ? context : context());
    throw error;
  }
}

export function hex(value: number): string {
  return `0x${(value >>> 0).toString(16)}`;
}
