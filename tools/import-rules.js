// ESLint rules for the import table and for cycles. They read import statements alone, which keeps linting quick.
import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

const SOURCE_ROOT = fileURLToPath(new URL("../src", import.meta.url));

const folderOf = (file) => relative(SOURCE_ROOT, file).split(sep)[0];
const targetOf = (file, specifier) => resolve(dirname(file), specifier.replace(/\.js$/, ".ts"));

/** Visits every import and re-export that names its module outright. */
function onImport(visit) {
  const listener = (node) => typeof node.source?.value === "string" && visit(node, node.source.value);
  return { "ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration": listener };
}

const layers = {
  meta: { schema: [{ type: "object" }] },
  create(context) {
    const [{ mayImport, mayUseNode }] = context.options;
    const folder = folderOf(context.filename);
    return onImport((node, specifier) => {
      if (isBuiltin(specifier) && !mayUseNode.includes(folder)) {
        context.report({ node, message: `src/${folder} has to run in a browser, so may not import ${specifier}` });
      }
      if (!specifier.startsWith(".") || specifier.endsWith(".json")) return;
      const target = folderOf(targetOf(context.filename, specifier));
      if (target !== folder && !mayImport[folder]?.includes(target)) {
        context.report({ node, message: `src/${folder} may not import ${specifier}` });
      }
    });
  },
};

/** Imports of types alone are left out: they are gone at run time. */
const STATIC_IMPORT = /^(?:import|export) (?!type )(?:[^";=()]+ from )?"(\.[^"]+)";$/gm;
const importsByFile = new Map();

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const text = existsSync(file) ? readFileSync(file, "utf8") : "";
    importsByFile.set(
      file,
      [...text.matchAll(STATIC_IMPORT)].map(([, specifier]) => targetOf(file, specifier)),
    );
  }
  return importsByFile.get(file);
}

/** A chain of imports that leads from `file` to `goal`, if there is one. */
function chain(file, goal, seen) {
  if (file === goal) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const next of importsOf(file)) {
    const rest = chain(next, goal, seen);
    if (rest) return [file, ...rest];
  }
  return undefined;
}

const noCycles = {
  create(context) {
    const seen = new Set();
    return onImport((node, specifier) => {
      if (node.type === "ImportExpression" || (node.importKind ?? node.exportKind) === "type") return;
      const cycle = specifier.startsWith(".") && chain(targetOf(context.filename, specifier), context.filename, seen);
      if (!cycle) return;
      context.report({
        node,
        message: `import cycle: ${cycle.map((file) => relative(context.cwd, file)).join(" → ")}`,
      });
    });
  },
};

export default { rules: { layers, "no-cycles": noCycles } };
