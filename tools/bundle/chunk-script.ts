// esbuild splits code only into ES modules, and V8's code cache is open only to scripts. This turns one into the other:
// a function of (require, __filename) that returns the exports. Imports become constants, which V8 folds, where
// esbuild's own CommonJS would call a getter at each use. So an exported `let` is not live; the linter forbids it.
import type { Metafile, Plugin } from "esbuild";
import { readFile } from "node:fs/promises";
import { Script } from "node:vm";

/** Stands for `import.meta.url` until the chunk is a script. */
export const MODULE_URL = "__moduleUrl";

/**
 * In a file named on-demand.ts, `import * as dx from "…"` with `export const loadDx = () => dx;` makes a chunk that the
 * first call loads, synchronously. Unbundled, the same file works as it stands.
 */
export const onDemandImports: Plugin = {
  name: "on-demand imports",
  setup(build) {
    build.onLoad({ filter: /[\\/]on-demand\.ts$/ }, async ({ path }) => {
      let contents = await readFile(path, "utf8");
      for (const [statement, name, specifier] of contents.matchAll(/^import \* as (\w+) from (".*");$/gm)) {
        const use = `=> ${name};`;
        if (!contents.includes(use)) return { errors: [{ text: `${path}: no function ends in "${use}"` }] };
        contents = contents.replace(statement, "").replace(use, `=> __importNow(import(${specifier}));`);
      }
      return { contents, loader: "ts" };
    });
  },
};

/** The declarations that bind an import clause: `a`, `* as a`, `{ a, b as c }`, or the first with another. */
function bindings(clause: string, module: string): string {
  const patterns = clause.match(/\{[^}]*\}|\* as [\w$]+|[\w$]+/g) ?? [];
  const declare = (pattern: string): string =>
    `const ${pattern.replace("* as ", "").replace(/ as /g, ": ")} = ${module};`;
  return patterns.map(declare).join(" ");
}

export function chunkFunction(source: string, { imports }: Metafile["outputs"][string]): string {
  // Only what esbuild says the chunk imports is rewritten, and not text that happens to look like an import.
  const imported = new Set(imports.map(({ path, external }) => (external ? path : path.replace(/.*\//, "./"))));
  const rewrite = (text: string, path: string, replacement: (module: string) => string): string =>
    imported.has(path) ? replacement(`require("${path}")`) : text;
  const body = source
    .replace(/^#!.*/, "")
    .replace(/^import (?:([^";]+) from )?"(.+)";$/gm, (text, clause: string | undefined, path: string) =>
      rewrite(text, path, (module) => (clause === undefined ? `${module};` : bindings(clause, module))),
    )
    .replace(/__importNow\(import\("(.+?)"\)\)/g, (text, path: string) => rewrite(text, path, (module) => module))
    .replace(/\bimport\("(.+?)"\)/g, (text, path: string) =>
      rewrite(text, path, (module) => `Promise.resolve().then(() => ${module})`),
    )
    // A script cannot import a user's module, so the launcher does that for it.
    .replace(/\bawait import\((?!")/g, "await require(")
    .replace(
      /^export (\{[^}]*\});\n$(?![^])/m,
      (_, names: string) => `return ${names.replace(/(\S+) as ([\w$]+)/g, "$2: $1")};\n`,
    )
    // A CommonJS package that is imported on demand ends this way.
    .replace(/^export default (.*);\n$(?![^])/m, "return { default: $1 };\n");
  const url = body.includes(MODULE_URL)
    ? ` const ${MODULE_URL} = require("node:url").pathToFileURL(__filename).href;`
    : "";
  const script = `(function (require, __filename) { "use strict";${url}\n${body}})`;
  // Module syntax that was missed must fail the build, and not the rare run that loads this chunk.
  new Script(script);
  return script;
}
