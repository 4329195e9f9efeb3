// Replaces files only once all of them are whole on disk. A full disk or a kill leaves the old ones as they were.
import { closeSync, fchmodSync, fsyncSync, mkdirSync, openSync, readdirSync, realpathSync } from "node:fs";
import { renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const DRAFT_NAME = /^\..*\.(\d+)\.dx-draft$/s;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}

/** A run that was killed could not remove its drafts. */
function removeAbandonedDrafts(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const pid = DRAFT_NAME.exec(name)?.[1];
      if (pid !== undefined && !isRunning(Number(pid))) rmSync(join(folder, name));
    }
  } catch {
    // They may be another user's, and they do no harm.
  }
}

function writeDraft(draft: string, contents: Uint8Array | string, mode: number | undefined): void {
  const descriptor = openSync(draft, "wx");
  try {
    if (mode !== undefined) fchmodSync(descriptor, mode);
    writeFileSync(descriptor, contents);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function replaceFiles(files: ReadonlyMap<string, Uint8Array | string>): void {
  const drafts = new Map<string, string>();
  let current = "";
  try {
    for (const [path, contents] of files) {
      const old = statSync((current = path), { throwIfNoEntry: false });
      // A device or a pipe is written to, not replaced.
      if (old !== undefined && !old.isFile()) {
        writeFileSync(path, contents);
        continue;
      }
      const target = old === undefined ? path : realpathSync(path);
      mkdirSync(dirname(target), { recursive: true });
      removeAbandonedDrafts(dirname(target));
      const draft = join(dirname(target), `.${basename(target).slice(0, 64)}.${process.pid}.dx-draft`);
      rmSync(draft, { force: true });
      drafts.set(draft, target);
      writeDraft(draft, contents, old?.mode);
    }
    for (const [draft, target] of drafts) renameSync(draft, (current = target));
  } catch (error) {
    for (const draft of drafts.keys()) rmSync(draft, { force: true });
    throw Object.assign(error as Error, { path: current });
  }
}
