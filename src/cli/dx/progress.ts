// A progress bar, for a person who is waiting. Pipes and logs never get one.

export interface Progress {
  update(done: number): void;
  stop(): void;
}

/** Fewer classes are converted before a bar could be read. */
const MIN_CLASSES = 200;
const WIDE_COLUMNS = 70;

export async function startProgress(total: number): Promise<Progress | undefined> {
  if (!process.stderr.isTTY || process.env.TERM === "dumb" || total < MIN_CLASSES) return undefined;
  const { SingleBar } = (await import("cli-progress")).default;
  const bar = new SingleBar({
    format: "dx [{bar}] {value}/{total} classes",
    // A line that is too long is cut off, and the count with it.
    barsize: process.stderr.columns < WIDE_COLUMNS ? 10 : 40,
    clearOnComplete: true,
    // Leaving line wrapping alone means that an interrupt leaves the terminal as it was.
    linewrap: true,
  });
  bar.start(total, 0);
  return bar;
}
