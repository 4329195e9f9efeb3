// Each of Node's modules costs start-up time, and most runs open no socket and start no process.
import { createRequire } from "node:module";

interface Builtins {
  child_process: typeof import("node:child_process");
  crypto: typeof import("node:crypto");
  dgram: typeof import("node:dgram");
  dns: typeof import("node:dns");
  net: typeof import("node:net");
  os: typeof import("node:os");
  tls: typeof import("node:tls");
  tty: typeof import("node:tty");
  v8: typeof import("node:v8");
  zlib: typeof import("node:zlib");
}

const loaded: Partial<Builtins> = {};

export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  return (loaded[name] ??= createRequire(process.execPath)(`node:${name}`) as Builtins[Name]);
}
