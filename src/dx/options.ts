// What a conversion can be told, and what each Android API level is able to express.
import { InputError } from "../java/input-error.js";
import type { ClassPath } from "./class-path.js";
import type { Positions } from "./emit/debug-recorder.js";
import type { RopMethod } from "./rop/ir.js";
import type { Arena } from "./tables/arena.js";

export interface ConvertOptions {
  /** The oldest Android API level that must run the code. 26 by default. */
  readonly minSdkVersion?: number;
  /** True by default. A function is asked about each method. */
  readonly optimize?: boolean | ((owner: string, name: string) => boolean);
  /** "lines" by default. */
  readonly positions?: Positions;
  /** Whether to keep the tables of local variables. True by default. */
  readonly locals?: boolean;
  readonly forceJumbo?: boolean;
  /**
   * Leaves private members, and every access to them, as they are, for a VM that honours the NestHost annotation.
   * Lambda classes join the nest. No other class is needed then.
   */
  readonly keepNestAccess?: boolean;
  /** Where to find nestmates and, below API level 24, supertypes. */
  readonly classPath?: ClassPath;
  /** Goes into the names of lambda classes, to tell apart those of two classes that will be merged. */
  readonly lambdaTag?: string;
  /** The memory to work in. Without it each method gets its own, which is slower. */
  readonly arena?: Arena;
  readonly warn?: (message: string) => void;
  /** Sees each method after each pass. Its tables are overwritten once it is compiled. */
  readonly observe?: (method: RopMethod, pass: Pass) => void;
  /** Ends a block at every instruction that can throw, even one that has no handler. Slower, for the same code. */
  readonly splitsEveryThrow?: boolean;
}

/** The passes that leave a method in SSA form, in order. */
export const SSA_PASSES = ["to-ssa", "copies", "constants", "literals", "dead-code", "sharing"] as const;
export type Pass = "simulate" | (typeof SSA_PASSES)[number] | "from-ssa" | "merge-blocks" | "allocate";

export const enum ApiLevel {
  InterfaceMethods = 24,
  InvokeCustom = 26,
  Default = 26,
  ConstMethodHandle = 28,
  SpacesInNames = 30,
}

export function apiLevelOf(options: ConvertOptions): ApiLevel {
  return options.minSdkVersion ?? ApiLevel.Default;
}

export function requireApiLevel(options: ConvertOptions, needed: ApiLevel, feature: string): void {
  const level = apiLevelOf(options);
  if (level < needed) throw new InputError(`${feature} needs --min-sdk-version=${needed} or higher, not ${level}`);
}

/** The newest DEX version that the API level reads, short of 040, which is only for names that need it. */
export function dexVersionOf(options: ConvertOptions): number {
  const level = apiLevelOf(options);
  if (level >= ApiLevel.ConstMethodHandle) return 39;
  return level >= ApiLevel.InvokeCustom ? 38 : level >= ApiLevel.InterfaceMethods ? 37 : 35;
}
