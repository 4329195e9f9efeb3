import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";
import imports from "./tools/import-rules.js";

/** The folders of src/ that each may import, beside itself. */
const PARTS = {
  java: [],
  archive: ["java"],
  classfile: ["java"],
  dex: ["java"],
  dx: ["java", "classfile", "dex"],
  verifier: ["java", "dex"],
  vm: ["java", "archive", "dex", "verifier"],
  natives: ["java", "archive", "dex", "vm"],
  arm: [],
  jni: ["java", "archive", "vm", "natives", "arm"],
  debug: ["java", "dex", "vm", "natives"],
  node: ["java", "archive", "vm"],
};
const mayImport = { ...PARTS, api: Object.keys(PARTS), cli: [...Object.keys(PARTS), "api"] };
const mayUseNode = ["node", "cli"];

const NODE_GLOBALS = [
  "process",
  "Buffer",
  "global",
  "require",
  "__dirname",
  "__filename",
  "setImmediate",
  "clearImmediate",
];

export default defineConfig(
  { ignores: ["dist", ".cache", "**/*.js", "!*.config.js", "!tools/*.js"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    plugins: { imports },
    languageOptions: { globals: { process: "readonly", URL: "readonly" } },
    rules: {
      "imports/no-cycles": "error",
      eqeqeq: ["error", "always", { null: "ignore" }],
      // The specifications give one bit several names.
      "@typescript-eslint/no-duplicate-enum-values": "off",
      "@typescript-eslint/no-import-type-side-effects": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["src/**"],
    rules: {
      "imports/layers": ["error", { mayImport, mayUseNode }],
      "no-restricted-syntax": [
        "error",
        {
          selector: "ExportNamedDeclaration > VariableDeclaration[kind!='const']",
          message: "Export constants only: several VMs share a module, and chunks copy what they import.",
        },
      ],
    },
  },
  {
    files: ["src/**"],
    ignores: mayUseNode.map((folder) => `src/${folder}/**`),
    rules: { "no-restricted-globals": ["error", ...NODE_GLOBALS] },
  },
  { files: ["src/cli/launcher.ts"], rules: { "@typescript-eslint/no-require-imports": "off" } },
);
