// Lets `npm test` and `npm start` work in a fresh clone. It is JavaScript because it runs before tsx is there.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("../", import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), "utf8"));

function isInstalled([folder, { version, optional }]) {
  if (folder === "" || optional) return true;
  const manifest = `${folder}/package.json`;
  return existsSync(new URL(manifest, root)) && readJson(manifest).version === version;
}

if (!Object.entries(readJson("package-lock.json").packages).every(isInstalled)) {
  // Without --ignore-scripts, `prepare` would start the build that called us. The other flags undo what an outer
  // `npm install --global` or `npm pack --dry-run` leaves in the environment.
  const flags = "--ignore-scripts --include=dev --global=false --dry-run=false --no-audit --no-fund";
  const { status } = spawnSync(`npm install ${flags}`, { cwd: fileURLToPath(root), shell: true, stdio: [0, 2, 2] });
  process.exitCode = status ?? 1;
}
