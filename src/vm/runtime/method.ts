import { readCodeItem, type CodeItem } from "../../dex/code-item.js";
import { Access } from "../../java/access-flags.js";
import { parsePrototype, shortyOf, sourceName, type Prototype } from "../../java/descriptors.js";
import type { Body } from "../interpreter/body.js";
import type { Compilation } from "../jit/compilation.js";
import type { JavaClass } from "./java-class.js";
import type { Native } from "./native.js";
import type { Word } from "./values.js";

/**
 * A method as compiled code calls it. `room` is how many words of stack the callee may use. A long is two
 * arguments, and the high word of a long result is left in `ExecutionState.high`.
 */
export type Entry = (room: number, ...words: Word[]) => Word;

export class Method {
  readonly prototype: Prototype;
  /** The return type's letter. */
  readonly returns: string;
  /** A letter for each argument, the receiver included. */
  readonly argumentLetters: string;
  /** TypeScript that runs in place of the method's own code, if it has any. */
  native: Native | undefined = undefined;
  /** The interpreter's view of the code, from the first call on. */
  body: Body | undefined = undefined;
  /** What compiled callers run: compiled code, a native's adapter, or a way into the interpreter. */
  entry: Entry | undefined = undefined;
  /** What the JIT keeps about the method, once it is hot or is called from compiled code. */
  compilation: Compilation | undefined = undefined;
  private codeItem: CodeItem | undefined = undefined;

  /** `dexIndex` is -1, and `codeOffset` 0, for a method that comes from no DEX file. */
  constructor(
    readonly owner: JavaClass,
    readonly name: string,
    readonly descriptor: string,
    readonly accessFlags: number,
    readonly dexIndex: number = -1,
    readonly codeOffset: number = 0,
  ) {
    this.prototype = parsePrototype(descriptor);
    const shorty = shortyOf(this.prototype);
    this.returns = shorty[0];
    this.argumentLetters = (this.isStatic ? "" : "L") + shorty.slice(1);
  }

  get isStatic(): boolean {
    return (this.accessFlags & Access.Static) !== 0;
  }

  get isAbstract(): boolean {
    return (this.accessFlags & Access.Abstract) !== 0;
  }

  /** Whether a call must choose among overriding methods. */
  get isOverridable(): boolean {
    const fixed = Access.Static | Access.Private | Access.Final | Access.Constructor;
    return (this.accessFlags & fixed) === 0 && (this.owner.accessFlags & Access.Final) === 0;
  }

  get code(): CodeItem | undefined {
    if (this.codeOffset === 0 || this.owner.origin === undefined) return undefined;
    return (this.codeItem ??= readCodeItem(this.owner.origin.dex, this.codeOffset));
  }

  /** As in a linkage error: `int java.lang.String.indexOf(int, int)`. */
  toString(): string {
    return describeMethod(this.owner.descriptor, this.name, this.descriptor);
  }
}

export function describeMethod(owner: string, name: string, descriptor: string): string {
  const { parameters, returnType } = parsePrototype(descriptor);
  return `${sourceName(returnType)} ${sourceName(owner)}.${name}(${parameters.map(sourceName).join(", ")})`;
}
