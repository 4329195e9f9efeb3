// `dalvik call`: runs one method of an app, or a stream of them, and prints what they return.
import { InvalidArgumentError, type Command } from "commander";
import { pathToFileURL } from "node:url";
import { InputError, JavaException, VmEndedError, type Dalvik, type DalvikOptions } from "../../api/index.js";
import { nodeStdio } from "../../node/stdio.js";
import { writeFully } from "../../node/host.js";
import { argumentOfWord } from "../call/arguments.js";
import { Caller } from "../call/caller.js";
import { parseJson } from "../call/json.js";
import { callTree } from "../call/trace.js";
import { sizeOf } from "../dalvikvm/flag.js";
import { UsageError } from "../run-command.js";
import { EXIT_HEAP_LIMIT, EXIT_TIMEOUT, addSandboxFlags, type SandboxSettings } from "../sandbox-flags.js";

const EXIT_EXCEPTION = 1;
/** The guest called System.exit, or deadlocked. */
const EXIT_ENDED = 4;

interface Options {
  readonly json?: boolean;
  readonly batch?: boolean;
  readonly trace: readonly string[];
  readonly lib: readonly string[];
  readonly hooks?: string;
  readonly heap?: number;
  readonly abi?: DalvikOptions["abi"];
}

const toStandardError = (bytes: Uint8Array): void => void writeFully(nodeStdio[2], bytes);
const complain = (line: string): void => toStandardError(Buffer.from(`${line}\n`));

function print(text: string): void {
  // The reader has gone, as after `| head`.
  if (!writeFully(nodeStdio[1], Buffer.from(text))) process.exit(141);
}

function exceptionJson({ className, javaMessage, javaStack, cause }: JavaException): object {
  return { class: className, message: javaMessage, stack: javaStack, cause: cause && exceptionJson(cause) };
}

function exceptionText({ message, javaStack, cause }: JavaException): string {
  return [message, ...javaStack].join("\n\tat ") + (cause === undefined ? "" : `\nCaused by: ${exceptionText(cause)}`);
}

/** How a call that did not return is reported. A fault of our own is thrown again. */
function failureOf(error: unknown): { json: object; text: string; exitCode: number } {
  if (error instanceof JavaException) {
    return { json: { exception: exceptionJson(error) }, text: exceptionText(error), exitCode: EXIT_EXCEPTION };
  }
  if (!(error instanceof VmEndedError || error instanceof InputError)) throw error;
  const { reason = "usage", exitCode: status } = error as Partial<VmEndedError>;
  const codes: Readonly<Record<string, number>> = {
    usage: UsageError.EXIT_CODE,
    timeout: EXIT_TIMEOUT,
    "heap limit": EXIT_HEAP_LIMIT,
  };
  const json = { error: { kind: reason, message: error.message, exitCode: status } };
  return { json, text: `dalvik: ${error.message}`, exitCode: codes[reason] ?? EXIT_ENDED };
}

async function callOnce(caller: Caller, name: string, words: readonly string[], asJson: boolean): Promise<number> {
  try {
    const result = await caller.call(name, words.map(argumentOfWord));
    if (asJson) print(`${JSON.stringify({ result: result ?? null })}\n`);
    else if (result !== undefined) print(`${typeof result === "string" ? result : JSON.stringify(result)}\n`);
    return 0;
  } catch (error) {
    const { json, text, exitCode } = failureOf(error);
    if (asJson) print(`${JSON.stringify(json)}\n`);
    if (!asJson || exitCode !== EXIT_EXCEPTION) complain(text);
    return exitCode;
  }
}

interface Request {
  readonly id?: unknown;
  readonly method?: unknown;
  readonly args?: unknown;
}

/** `{"method": …, "args": […]}`, or an array of the arguments, after the method unless the command line gave that. */
function parseRequest(line: string, method: string | undefined): Request {
  let request: unknown;
  try {
    request = parseJson(line);
  } catch (error) {
    throw new InputError(`the line is not JSON: ${(error as Error).message}`);
  }
  if (!Array.isArray(request)) return { method, args: [], ...(request as object) };
  return method === undefined ? { method: request[0], args: request.slice(1) } : { method, args: request };
}

async function answer(caller: Caller, line: string, defaultMethod: string | undefined): Promise<string> {
  let id: unknown;
  try {
    const request = parseRequest(line, defaultMethod);
    const { method, args } = request;
    id = typeof request.id === "bigint" ? String(request.id) : request.id;
    if (typeof method !== "string" || !Array.isArray(args))
      throw new InputError('expected {"method": "…", "args": […]}');
    const result = await caller.call(
      method,
      args.map((value: unknown) => ({ value })),
    );
    return JSON.stringify({ id, result: result ?? null });
  } catch (error) {
    return JSON.stringify({ id, ...failureOf(error).json });
  }
}

/** Answers all the lines that have arrived in one write, so that a caller who waits for each answer gets it. */
async function callBatch(caller: Caller, defaultMethod: string | undefined): Promise<void> {
  let rest = "";
  const answerAll = async (lines: readonly string[]): Promise<void> => {
    let answers = "";
    for (const line of lines)
      if (line.trim() !== "") answers += `${await answer(caller, line.trim(), defaultMethod)}\n`;
    print(answers);
  };
  for await (const chunk of process.stdin.setEncoding("utf8") as AsyncIterable<string>) {
    const lines = chunk.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() as string;
    await answerAll(lines);
  }
  await answerAll([rest]);
}

async function loadHooks(path: string): Promise<(vm: Dalvik) => unknown> {
  const { default: install } = (await import(pathToFileURL(path).href).catch((error: Error) => {
    throw new InputError(`${path}: ${error.message}`);
  })) as { default?: unknown };
  if (typeof install !== "function") throw new InputError(`${path}: its default export must be a function of the VM`);
  return install as (vm: Dalvik) => unknown;
}

async function run(
  file: string,
  name: string | undefined,
  words: string[],
  options: Options,
  limits: SandboxSettings,
): Promise<number> {
  if (options.batch ? words.length > 0 : name === undefined) {
    throw new UsageError(options.batch ? "with --batch, the arguments come from standard input" : "no method to call");
  }
  const installHooks = options.hooks === undefined ? undefined : await loadHooks(options.hooks);
  const { heap: heapLimitBytes, abi, lib } = options;
  const streams = { stdout: toStandardError, stderr: toStandardError, log: complain };
  const caller = new Caller({ classPath: [file, ...lib], heapLimitBytes, abi, ...limits, ...streams }, async (vm) => {
    await installHooks?.(vm);
    const tree = callTree(complain);
    for (const pattern of options.trace) vm.trace(pattern, tree);
  });
  try {
    if (!options.batch) return await callOnce(caller, name as string, words, options.json === true);
    await caller.start();
    await callBatch(caller, name);
    return 0;
  } finally {
    caller.dispose();
  }
}

export function define(command: Command): void {
  const append = (value: string, all: string[]): string[] => [...all, value];
  const abiOf = (text: string): string => {
    if (text === "armeabi-v7a" || text === "arm64-v8a") return text;
    throw new InvalidArgumentError("Expected armeabi-v7a or arm64-v8a.");
  };
  command
    .argument("<file>", "DEX, JAR, APK, AAR or split APK set")
    .argument("[method]", "com.example.Codec.decode, or Lcom/example/Codec;->decode(I)V")
    .argument("[argument...]", "JSON, a bare word, hex:… or base64:…")
    .option("--json", "print one JSON object")
    .option("--batch", "read calls as JSON Lines, and answer each on a line")
    .option("--trace <pattern>", "print the calls of matching methods; * is any text", append, [])
    .option("--lib <file>", "add to the class path", append, [])
    .option("--hooks <module>", "pass the VM to this module's default export first")
    .option("--heap <size>", "end the guest when its objects take more, such as 256m", (text) =>
      sizeOf(text, "1m", "64g"),
    )
    .option("--abi <abi>", "armeabi-v7a or arm64-v8a, for native libraries", abiOf)
    .addHelpText(
      "after",
      "\nExits 1 for a Java exception, 2 for a usage error, 3 at the heap limit, 4 if the guest\nexits, and 124 at the timeout.",
    );
  const limits = addSandboxFlags(command);
  command.action(async (file: string, name: string | undefined, words: string[], options: Options) => {
    process.exitCode = await run(file, name, words, options, limits).catch((error: unknown) => {
      throw error instanceof InputError ? new UsageError(error.message) : error;
    });
  });
}
