// Bundles the commands, their workers and the API. Every bundle lies two folders below the package, as src/node and
// src/cli do, so `new URL("../../dist/boot/", import.meta.url)` means the same built and unbuilt.
import { build, type BuildOptions, type Metafile } from "esbuild";
import { chmodSync, existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Launch } from "../../src/cli/launcher.js";
import { DX_FLAGS, VM_FLAGS } from "../../src/cli/v8-flags.js";
import { digest } from "../cache.js";
import { DIST, ROOT, filesUnder } from "../paths.js";
import { MODULE_URL, chunkFunction, onDemandImports } from "./chunk-script.js";

interface Program {
  /** It is started by dist/bin/<name>.cjs. */
  readonly name: string;
  readonly source: string;
  readonly v8Flags?: readonly string[];
}

const PROGRAMS: readonly Program[] = [
  { name: "dx", source: "src/cli/dx.ts", v8Flags: DX_FLAGS },
  { name: "dalvikvm", source: "src/cli/dalvikvm.ts", v8Flags: VM_FLAGS },
  { name: "dalvik", source: "src/cli/dalvik.ts", v8Flags: VM_FLAGS },
];

export const API_SOURCE = "src/api/index.ts";

/** Names the files of the dalvik-cache, so that no build reads another's. */
const BUILD = { BUILD_DIGEST: JSON.stringify(digest(filesUnder(join(ROOT, "src")))) };

const COMMON = {
  define: BUILD,
  absWorkingDir: ROOT,
  bundle: true,
  platform: "node",
  target: "node20",
  legalComments: "none",
  logLevel: "warning",
  // Keeps the paths in a bundle, and so its name, the same wherever node_modules really is.
  preserveSymlinks: true,
  metafile: true,
} as const satisfies BuildOptions;

export async function bundleProgram({ name, source, v8Flags = [] }: Program, dist: string): Promise<Metafile> {
  const outdir = join(dist, name);
  const { outputFiles, metafile } = await build({
    ...COMMON,
    entryPoints: { main: source },
    entryNames: "[name]-[hash]",
    outdir,
    format: "esm",
    splitting: true,
    write: false,
    supported: { "top-level-await": false },
    define: { ...BUILD, "import.meta.url": MODULE_URL },
    // The launcher's code cache trusts a chunk's name, so the name must also change with the way chunks are rewritten.
    banner: { js: `// ${digest(filesUnder(join(ROOT, "tools/bundle")))}` },
    plugins: [onDemandImports],
  });
  const chunks = new Map(Object.entries(metafile.outputs).map(([path, output]) => [basename(path), output]));
  const [entry] = [...chunks].find(([, { entryPoint }]) => entryPoint === source)!;
  const startUp = new Set([entry]);
  const builtins = new Set<string>();
  for (const chunk of startUp) {
    for (const { path, kind, external } of chunks.get(chunk)!.imports) {
      if (kind === "import-statement") (external ? builtins : startUp).add(external ? path : basename(path));
    }
  }

  // Each file costs time to open and compile, so the chunks that every run needs share the entry's.
  const files = new Map<string, string>();
  for (const { path, text } of outputFiles) {
    const chunk = basename(path);
    const file = startUp.has(chunk) ? entry : chunk;
    files.set(file, `${files.get(file) ?? ""}"./${chunk}": ${chunkFunction(text, chunks.get(chunk)!)},\n`);
  }
  mkdirSync(outdir, { recursive: true });
  for (const file of readdirSync(outdir)) {
    if (!files.has(file.replace(/\.js\..*/, ".js"))) rmSync(join(outdir, file), { force: true });
  }
  for (const [file, properties] of files) {
    // A running command may be reading the file, and the same name means the same text.
    if (!existsSync(join(outdir, file))) writeFileSync(join(outdir, file), `({\n${properties}})\n`);
  }

  const launch: Launch = { folder: `../${name}`, entry, v8Flags, builtins: [...builtins] };
  const outfile = join(dist, "bin", `${name}.cjs`);
  await build({
    ...COMMON,
    entryPoints: ["src/cli/launcher.ts"],
    outfile,
    format: "cjs",
    banner: { js: "#!/usr/bin/env node" },
    define: { LAUNCH: JSON.stringify(launch) },
  });
  chmodSync(outfile, 0o755);
  return metafile;
}

async function bundleApi(): Promise<Metafile> {
  const outdir = join(DIST, "api");
  rmSync(outdir, { recursive: true, force: true });
  return (await build({ ...COMMON, entryPoints: [API_SOURCE], outdir, format: "esm", splitting: true })).metafile;
}

/** The licences of the npm packages that went into the bundles ask to travel with them. */
function writeNotices(metafiles: readonly Metafile[]): void {
  const inputs = metafiles.flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = [...folders].sort().flatMap((folder) =>
    readdirSync(join(ROOT, folder))
      .filter((file) => /^licen[cs]e/i.test(file))
      .map((file) => `${basename(folder)}\n\n${readFileSync(join(ROOT, folder, file), "utf8")}`),
  );
  writeFileSync(join(DIST, "THIRD-PARTY-NOTICES.txt"), notices.join("\n\n"));
}

export async function buildBundles(): Promise<void> {
  const exists = (source: string): boolean => existsSync(join(ROOT, source));
  const builds = PROGRAMS.filter(({ source }) => exists(source)).map((program) => bundleProgram(program, DIST));
  if (exists(API_SOURCE)) builds.push(bundleApi());
  writeNotices(await Promise.all(builds));
}
