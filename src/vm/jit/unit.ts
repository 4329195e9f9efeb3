// One JavaScript function in the making: its variables, its constants and its exits. Everything that comes from the
// input, even a name, reaches the function as a constant, never as source text.
import { ARITHMETIC_SCOPE } from "../arithmetic/rules.js";
import type { Method } from "../runtime/method.js";
import type { Vm } from "../vm.js";
import { ExitTable } from "./exits.js";
import type { Assumption } from "./hierarchy.js";
import { inOuterLoop } from "./loops.js";

/**
 * V8 shares type feedback between functions made from the same source, even across VMs, so each gets a number of its
 * own. Profilers see it in the function's name.
 */
let functionCount = 0;

/** After this many compilations, code that has not run yet is compiled too. */
const SPECULATING_GENERATIONS = 1;

export const newFunctionName = (): string => `m${++functionCount}`;

/** Evaluates the source of a function, whose free variables are the keys of `scope`. */
export function evaluate<Result>(source: string, scope: ReadonlyMap<string, unknown>): Result {
  // As parameters that are never assigned, they are constants to V8's optimiser. Parentheses save a second parse.
  const factory = new Function(...scope.keys(), `"use strict";return(${source})`) as (...values: unknown[]) => Result;
  return factory(...scope.values());
}

export class Unit {
  readonly name: string = newFunctionName();
  readonly exits = new ExitTable();
  /** The methods whose code or expansion it contains. */
  readonly inlined = new Set<Method>();
  readonly assumptions = new Set<Assumption>();
  /** Instructions translated so far. */
  size: number = 0;
  /** Whether it calls anything that can use the stack. */
  makesCalls: boolean = false;
  /** Counts what has been translated that must not run twice: stores, calls and loops. */
  effects: number = 0;
  /** The most that its frames take on the heap, those of inlined methods included. */
  heapWords: number = 0;
  readonly variables = new Set<string>();
  /** If the exits share one call: the variables that it passes, and the place of each. */
  readonly sharedSlots: Map<string, number> | undefined;
  private readonly constants = new Map<unknown, string>();
  /** What stands for each mark. */
  private readonly marks = new Map<string, string>();
  private labelCount: number = 0;

  /**
   * `generation` counts the earlier compilations of the same code. With `sharesExits` the source is far smaller, but
   * V8 has to keep every variable alive.
   */
  constructor(
    readonly vm: Vm,
    readonly method: Method,
    readonly isLoop: boolean,
    readonly generation: number,
    sharesExits: boolean,
  ) {
    this.sharedSlots = sharesExits ? new Map() : undefined;
  }

  /** Whether what has not happened yet may be left to an exit. */
  get speculates(): boolean {
    return this.generation < SPECULATING_GENERATIONS && this.vm.options.jitThreshold > 0;
  }

  /** An expression for any value. */
  constant(value: unknown): string {
    let name = this.constants.get(value);
    if (name === undefined) this.constants.set(value, (name = `k${this.constants.size}`));
    return name;
  }

  variable(name: string): string {
    this.variables.add(name);
    return name;
  }

  /** The variable that takes an exception to its handler. */
  get caught(): string {
    return this.variable("c");
  }

  temporary(): string {
    return this.variable(`t${this.labelCount++}`);
  }

  /** A place in the source for an expression that is settled later. */
  newMark(): string {
    return `@${this.labelCount++}@`;
  }

  settle(mark: string, expression: string): void {
    this.marks.set(mark, expression);
  }

  label(): string {
    return `n${this.labelCount++}`;
  }

  private exitCall(exit: string, values: Iterable<string>): string {
    const call = `X(${[exit, this.isLoop ? "F" : "d", ...values].join()})`;
    if (this.isLoop || this.method.returns === "V" || this.method.returns === "L") return `return ${call};`;
    // The conversion tells V8 that this path returns a number too, so that it need not box the others' results.
    return this.method.returns === "F" || this.method.returns === "D" ? `return+${call};` : `return ${call}|0;`;
  }

  /** The statement that takes an exit, whose registers refer to `slots`. */
  exit(index: number, slots: ReadonlyMap<string, number>): string {
    if (this.sharedSlots !== undefined) return `{${this.variable("e")}=${index};break x}`;
    return this.exitCall(String(index), slots.keys());
  }

  /** Words of stack that one call may take: as JavaScript, before V8 has optimised it, or once it has unwound. */
  get frameWords(): number {
    return Math.max(16 + 2 * this.variables.size, this.heapWords);
  }

  source(parameters: readonly string[], code: string): string {
    const locals = [...this.variables].filter((name) => !parameters.includes(name));
    let body = code.replace(/@\d+@/g, (mark) => this.marks.get(mark) as string);
    if (this.sharedSlots !== undefined) {
      // The shared exit reads every variable, and one that might be undefined there would have to be boxed throughout.
      const numbers = locals.filter((name) => "ifg".includes(name[0]));
      body = `${numbers.map((name) => `${name}=`).join("")}0;x:{${body}}${this.exitCall("e", this.sharedSlots.keys())}`;
    }
    const declarations = locals.length === 0 ? "" : `var ${locals.join()};`;
    return `function ${this.name}(${parameters.join()}){${declarations}\n${inOuterLoop(body)}}`;
  }

  scope(takeExit: unknown): Map<string, unknown> {
    const scope = new Map<string, unknown>(Object.entries(ARITHMETIC_SCOPE));
    scope.set("S", this.vm.state).set("X", takeExit);
    for (const [value, name] of this.constants) scope.set(name, value);
    return scope;
  }
}
