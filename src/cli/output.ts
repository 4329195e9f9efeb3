import { once } from "node:events";

const BATCH_LENGTH = 0x10000;

/** Writes to standard output in large pieces, and no faster than its reader takes them. */
export async function writeOutput(pieces: Iterable<string>): Promise<void> {
  let batch = "";
  try {
    for (const piece of pieces) {
      batch += piece;
      if (batch.length < BATCH_LENGTH) continue;
      const drained = process.stdout.write(batch);
      batch = "";
      if (!drained) await once(process.stdout, "drain");
    }
  } finally {
    if (batch !== "") await new Promise((resolve) => process.stdout.write(batch, resolve));
  }
}
