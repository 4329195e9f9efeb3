// Turns expansions into functions, so that one description of a native serves both the JIT and every other caller.
import type { CallSite, Expansion, FastNative, JavaClass, NativeForms, Vm } from "../../vm/index.js";

export type ExpansionResult = NonNullable<ReturnType<Expansion>>;

/** A void native with nothing to do. */
export const NOTHING: NativeForms = { expand: () => "", fast: () => 0 };

/** Generated functions that share their constants. */
export class Script {
  private readonly constants: unknown[] = [];
  private source: string = "";
  private functionCount: number = 0;

  constructor(private readonly vm: Vm) {}

  name(value: unknown): string {
    if (!this.constants.includes(value)) this.constants.push(value);
    return `k${this.constants.indexOf(value)}`;
  }

  /** Adds a FastNative of `wordCount` arguments, which declines where the expansion leaves. Returns its name. */
  define(wordCount: number, expand: (site: CallSite) => ExpansionResult): string {
    const args = Array.from({ length: wordCount }, (_, index) => `a${index}`);
    const temporaries = ["t0"];
    let body = "";
    const result = expand({
      args,
      constant: () => undefined,
      classOf: () => undefined,
      load: (index, ...path) => [args[index], ...path.map(({ key }) => key)].join("."),
      name: (value) => this.name(value),
      temporary: () => temporaries[temporaries.push(`t${temporaries.length}`) - 1],
      leaveIf: (condition) => void (body += `if(${condition})return;`),
      emit: (statement) => void (body += statement),
    });
    if (typeof result === "string") body += `return ${result || "0"};`;
    else body += `${this.name(this.vm.state)}.high=${result[1]};return ${result[0]};`;
    const name = `g${this.functionCount++}`;
    this.source += `function ${name}(${args.join()}){let ${temporaries.join()};${body}}`;
    return name;
  }

  /** Compiles the script, and returns the function of this name. */
  compile(name: string): FastNative {
    const parameters = this.constants.map((_, index) => `k${index}`);
    const link = new Function(...parameters, `"use strict";${this.source}return ${name}`);
    return link(...this.constants) as FastNative;
  }
}

/** Evaluates `expression` now, into a new variable. */
export function hold(site: CallSite, expression: string): string {
  const variable = site.temporary();
  site.emit(`${variable}=${expression};`);
  return variable;
}

/** A test that an object, which is not null, is no instance of `cls`. */
export function notInstance(site: CallSite, object: string, cls: JavaClass): string {
  const name = site.name(cls);
  if (cls.isInterface || cls.component !== null) return `${object}.c!==${name}&&!${object}.c.isSubtypeOf(${name})`;
  return `${object}.c.supers[${cls.depth}]!==${name}`;
}

/** Leaves unless a cast of `reference` to `cls` would succeed. */
export function guardCast(site: CallSite, reference: string, cls: JavaClass): void {
  if (cls.depth > 0 && reference !== "null") site.leaveIf(`${reference}!==null&&${notInstance(site, reference, cls)}`);
}
