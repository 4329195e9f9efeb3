// What a row of dalvikvm's tables of flags is, and what the rows fill in.
import type { JniOptions } from "../../jni/options.js";
import type { DeadlockResponse } from "../../natives/diagnostics/deadlock-prediction.js";
import type { AssertionDirective, JavaLibrary } from "../../natives/index.js";
import type { Host } from "../../vm/host/host.js";
import type { VmOptions } from "../../vm/index.js";
import { UsageError } from "../run-command.js";
import type { SandboxSettings } from "../sandbox-flags.js";

type Writable<T> = { -readonly [Key in keyof T]?: T[Key] };

/** What a command line asks for. */
export class Invocation {
  /** As given, with its colons and wildcards. */
  classPath: string | undefined;
  jar: string | undefined;
  readonly bootClassPath: { before: string[]; middle?: string[]; after: string[] } = { before: [], after: [] };
  readonly options: Writable<VmOptions> = {};
  readonly jni: Writable<JniOptions> = {};
  readonly properties = new Map<string, string>();
  /** Android's properties, which stand for flags. */
  readonly deviceProperties = new Map<string, string>();
  readonly assertions: AssertionDirective[] = [];
  confinement: SandboxSettings | undefined;
  usesCache: boolean = true;
  cacheFolder: string | undefined;
  optimizesAll: boolean = false;
  checksDexSums: boolean = false;
  deadlockPrediction: DeadlockResponse | undefined;
  stackTraceFile: string | undefined;
  ignoresQuit: boolean = false;
  reducesSignals: boolean = false;
  /** 0 for the default. */
  traceBytes: number = 0;
  logsClasses: boolean = false;
  showsVersion: boolean = false;
  /** Set by a flag that asks for something other than a run. */
  only: "help" | "version" | undefined;
  /** Each is called, and awaited, when the VM exists and before any Java runs. No sandbox confines `realHost`. */
  readonly preparations: ((library: JavaLibrary, realHost: Host) => void | Promise<void>)[] = [];
}

export interface Flag {
  /**
   * Its spellings, which also say how the value comes: as the next word in `-cp <path>`, joined to it in `-Xmx<size>`
   * and `-Xverify:{none,all}`, and after a colon or not at all in `-ea[:<class>]`. One that starts with `--` takes
   * `--flag=value` too, and `--flag [value]` has none when another flag follows.
   */
  readonly syntax: readonly string[];
  readonly help: string;
  /** Whether it is applied before the flags that properties stand for, and so before all others. */
  readonly isEarly?: boolean;
  /** `value` is empty if there is none. */
  apply(run: Invocation, value: string): unknown;
}

export const flag = (syntax: string | string[], help: string, apply: Flag["apply"]): Flag => ({
  syntax: typeof syntax === "string" ? [syntax] : syntax,
  help,
  apply,
});

/** Refuses a flag's value. The parser adds which flag it was. */
export function expected(what: string): never {
  throw new UsageError(`expected ${what}`);
}

export function oneOf<Choice extends string>(value: string, ...choices: Choice[]): Choice {
  return choices.find((each) => each === value) ?? expected(`${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`);
}

export const countOf = (value: string): number => (/^\d{1,9}$/.test(value) ? Number(value) : expected("a count"));

export const pathOf = (value: string): string => value || expected("a path");

/** Bytes, from a number with an optional k, m or g. So are the bounds given. */
export function sizeOf(value: string, least: string, most: string): number {
  const bytesOf = (text: string): number => {
    const [, digits, unit] = /^(\d+)([kmg]?)$/.exec(text.toLowerCase()) ?? [];
    return Number(digits) * 1024 ** ["", "k", "m", "g"].indexOf(unit);
  };
  const bytes = bytesOf(value);
  return bytes >= bytesOf(least) && bytes <= bytesOf(most) ? bytes : expected(`a size from ${least} to ${most}`);
}

/** Splits `name=value`. Without the sign, the value is empty. */
export function assignmentOf(text: string): [name: string, value: string] {
  const [name, ...rest] = text.split("=");
  return [name || expected("a name"), rest.join("=")];
}
