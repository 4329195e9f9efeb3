import type { Entry, Method } from "../runtime/method.js";
import type { Analysis } from "./analysis.js";

/** One compiled function, of a method or of a loop. */
export interface Code {
  /** Stops new calls from reaching it. Those that are running go on. */
  discard(): void;
}

/** What the JIT keeps about a method. */
export class Compilation {
  /** The method's own code, compiled. */
  code: Entry | undefined = undefined;
  /** How often its code, or a loop of it, has been discarded. */
  generation: number = 0;
  /** Set when it cannot be compiled. */
  refused: boolean = false;
  /** Kept only for methods that are inlined, as they will be again. */
  analysis: Analysis | undefined = undefined;
  /** The compiled functions that contain its code. */
  readonly dependents = new Set<Code>();
  /**
   * What direct calls go through: `link.call(…)`. The function is a property of the prototype, which is replaced rather
   * than changed. V8 then takes the function for a constant, inlines it, and drops that code when it is replaced.
   */
  private linkObject: object | undefined = undefined;

  constructor(readonly method: Method) {}

  /** The method must have an entry. */
  get link(): object {
    return (this.linkObject ??= Object.create({ call: this.method.entry }) as object);
  }

  setEntry(entry: Entry): void {
    this.method.entry = entry;
    if (this.linkObject !== undefined) Object.setPrototypeOf(this.linkObject, { call: entry });
  }
}

export function compilationOf(method: Method): Compilation {
  return (method.compilation ??= new Compilation(method));
}
