// Converts classes on several threads. Each thread, this one included, takes the next batch from a shared counter, and
// results go back to their place in the input's order, so the output never depends on who converted what.
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Worker, parentPort, workerData } from "node:worker_threads";
import { classPathOf, convertInput, type Converted } from "../../api/dx-conversion.js";
import type { ClassInput } from "../../api/dx-inputs.js";
import { Arena, type ConvertOptions } from "../../dx/index.js";
import { checkMethod } from "../../dx/rop/checker.js";
import { InputError } from "../../java/input-error.js";
import type { DexSettings } from "./dex-settings.js";
import { openLibraries } from "./input-files.js";

const BATCH_SIZE = 32;
/** A thread has to warm up V8's compilers for itself, which it earns back only over this much input. */
const BYTES_PER_THREAD = 6 << 20;
/** The main thread has to unpack all the results, and cannot keep up with more. */
const MAX_USEFUL_THREADS = 6;
const MAX_THREADS = 32;

interface Job {
  readonly settings: DexSettings;
  /** All of the program, for desugaring to consult. */
  readonly program: readonly ClassInput[];
  readonly classes: readonly ClassInput[];
  readonly nextBatch: Int32Array;
}

/** A batch ends at its first failure. */
interface Batch {
  readonly start: number;
  readonly results: Converted[];
  readonly failure?: { readonly error: Error; readonly isInputError: boolean };
}

export function convertOptionsOf({ flags, minSdkVersion, positions, listedMethods }: DexSettings): ConvertOptions {
  const listsOptimized = flags["optimize-list"] !== undefined;
  const isOptimized = (owner: string, name: string): boolean =>
    listedMethods?.has(`${owner.slice(1, -1)}/${name}`) === listsOptimized;
  return {
    minSdkVersion,
    positions,
    locals: !flags["no-locals"],
    forceJumbo: flags["force-jumbo"],
    optimize: !flags["no-optimize"] && (listedMethods === undefined || isOptimized),
    observe: flags.debug ? checkMethod : undefined,
  };
}

function* takeBatches({ settings, program, classes, nextBatch }: Job): Generator<Batch> {
  const classPath = classPathOf(program, openLibraries(settings.libraries));
  const options = { ...convertOptionsOf(settings), classPath, arena: new Arena() };
  for (let start; (start = BATCH_SIZE * Atomics.add(nextBatch, 0, 1)) < classes.length;) {
    const results: Converted[] = [];
    let failure: Batch["failure"];
    try {
      for (const input of classes.slice(start, start + BATCH_SIZE)) results.push(convertInput(input, options));
    } catch (error) {
      failure = { error: error as Error, isInputError: error instanceof InputError };
      // Batches before this one still finish, so the failure that is reported is always the first.
      Atomics.store(nextBatch, 0, classes.length);
    }
    yield { start, results, failure };
  }
}

export function serveAsWorker(): void {
  for (const batch of takeBatches(workerData as Job)) parentPort?.postMessage(batch);
}

function threadCount({ threads }: DexSettings, classes: readonly ClassInput[]): number {
  const bytes = classes.reduce((sum, input) => sum + input.bytes.length, 0);
  // One core is left to V8, which compiles and collects garbage in the background.
  const wanted =
    threads ?? Math.min(availableParallelism() - 1, Math.floor(bytes / BYTES_PER_THREAD), MAX_USEFUL_THREADS);
  return Math.max(1, Math.min(wanted, Math.ceil(classes.length / BATCH_SIZE), MAX_THREADS));
}

/** The same job with its class files in one shared buffer, which workers then need no copy of. */
function share(job: Job): Job {
  const memory = new Uint8Array(new SharedArrayBuffer(job.program.reduce((sum, { bytes }) => sum + bytes.length, 0)));
  const shared = new Map<ClassInput, ClassInput>();
  let end = 0;
  for (const input of job.program) {
    memory.set(input.bytes, end);
    shared.set(input, { ...input, bytes: memory.subarray(end, (end += input.bytes.length)) });
  }
  return {
    ...job,
    program: [...shared.values()],
    classes: job.classes.map((input) => shared.get(input) as ClassInput),
  };
}

/** Settles with the error that stopped the worker, if one did. It runs the same script as this thread. */
function startWorker(job: Job, receive: (batch: Batch) => void): Promise<Error | undefined> {
  const worker = new Worker(process.argv[1], { workerData: job });
  return new Promise((resolve) =>
    worker
      .on("message", receive)
      .on("error", resolve)
      .on("exit", () => resolve(undefined)),
  );
}

export async function convertAll(
  settings: DexSettings,
  program: readonly ClassInput[],
  classes: readonly ClassInput[],
  onProgress: (done: number) => void,
): Promise<Converted[]> {
  const job = { settings, program, classes, nextBatch: new Int32Array(new SharedArrayBuffer(4)) };
  const batches: Batch[] = [];
  let done = 0;
  const receive = (batch: Batch): void => {
    batches.push(batch);
    onProgress((done += batch.results.length));
  };
  const helpers = threadCount(settings, classes) - 1;
  const shared = helpers > 0 ? share(job) : job;
  const workers = Array.from({ length: helpers }, () => startWorker(shared, receive));
  for (const batch of takeBatches(job)) {
    receive(batch);
    await setImmediate();
  }
  for (const crash of await Promise.all(workers)) if (crash !== undefined) throw crash;
  return batches
    .sort((a, b) => a.start - b.start)
    .flatMap(({ results, failure }) => {
      if (failure === undefined) return results;
      throw failure.isInputError ? new InputError(failure.error.message) : failure.error;
    });
}
