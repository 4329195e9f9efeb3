// The subcommands of `dalvik`. Each is a file of this folder, which is loaded only when it is named.
import type { Command } from "commander";

export interface Subcommand {
  readonly name: string;
  readonly summary: string;
  /** `define` gives the command its arguments, options and action. The action may set `process.exitCode`. */
  readonly load: () => Promise<{ define(command: Command): void }>;
}

export const SUBCOMMANDS: readonly Subcommand[] = [
  { name: "call", summary: "Call a method, in a sandbox, and print its result.", load: () => import("./call.js") },
  { name: "list", summary: "List the classes, methods, fields or strings of a file.", load: () => import("./list.js") },
  { name: "dump", summary: "Print a file, class or method as smali.", load: () => import("./dump.js") },
  { name: "profile", summary: "Run a program, and show where its time goes.", load: () => import("./profile.js") },
  { name: "verify", summary: "Check the structure and the bytecode of DEX files.", load: () => import("./verify.js") },
  { name: "dexopt", summary: "Convert and verify classes into the dalvik-cache.", load: () => import("./dexopt.js") },
];
