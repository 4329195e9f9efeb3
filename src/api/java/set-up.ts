// Turns the API's options into a running guest.
import { readAndroidManifest } from "../../archive/android-manifest.js";
import { openApkSet } from "../../archive/split-apks.js";
import { ZipArchive, isZip } from "../../archive/zip-archive.js";
import { InputError } from "../../java/input-error.js";
import { readImageFile } from "../../node/boot-image.js";
import { openDalvikCache, userCacheFolder } from "../../node/dalvik-cache.js";
import { createNodeHost } from "../../node/host.js";
import { failed } from "../../vm/host/errno.js";
import type { Host } from "../../vm/host/host.js";
import { readFile } from "../../vm/host/read-file.js";
import { createSandbox, dataFolderOf } from "../../vm/host/sandbox/sandbox.js";
import { NullStream, type Stream } from "../../vm/host/stream.js";
import { DEFAULT_OPTIONS } from "../../vm/index.js";
import { createVm } from "../create-vm.js";
import { Guest } from "./guest.js";
import type { DalvikOptions } from "./types.js";

class CallbackStream extends NullStream {
  constructor(private readonly take: (bytes: Uint8Array) => void) {
    super();
  }

  override write(from: Uint8Array): number {
    this.take(new Uint8Array(from));
    return from.length;
  }
}

function hostWithCallbacks({ stdout, stderr, log }: DalvikOptions): Host {
  const host = createNodeHost();
  const stream = (take: DalvikOptions["stdout"], own: Stream): Stream => (take ? new CallbackStream(take) : own);
  const stdio = [host.stdio[0], stream(stdout, host.stdio[1]), stream(stderr, host.stdio[2])];
  // The process's signals are the embedding program's. The host's other parts are made on first use, so they are inherited.
  return Object.create(
    host,
    Object.getOwnPropertyDescriptors({ stdio, log: log ?? host.log, onSignal: () => () => {} }),
  ) as Host;
}

/** The package in the manifest of the first input that has one. A bad input is for the class path to report. */
function packageOf({ files, zlib }: Host, inputs: readonly (string | Uint8Array)[]): string | undefined {
  for (const input of inputs) {
    try {
      const bytes =
        typeof input === "string" ? (readFile(files, `${input}/base.apk`) ?? readFile(files, input)) : input;
      const archive = bytes !== undefined && isZip(bytes) ? new ZipArchive(bytes, zlib) : undefined;
      const name = archive && readAndroidManifest(openApkSet(archive).at(0)?.archive ?? archive)?.packageName;
      if (name && dataFolderOf(name)) return name;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}

export function checkPresent({ files }: Host, inputs: readonly (string | Uint8Array)[]): void {
  for (const input of inputs) {
    if (typeof input === "string" && failed(files.stat(input))) throw new InputError(`${input}: no such file`);
  }
}

function positive(name: string, value: number | undefined): number | undefined {
  if (value === undefined || (value > 0 && Number.isFinite(value))) return value;
  throw new InputError(`${name} must be a positive number, not ${String(value)}`);
}

export function startGuest(options: DalvikOptions): { guest: Guest; realHost: Host } {
  const { sandbox = {}, classPath = [], abi, checkJni, cacheFolder } = options;
  const { executionMode = DEFAULT_OPTIONS.executionMode, jitThreshold = DEFAULT_OPTIONS.jitThreshold } = options;
  const heapBytes = positive("heapLimitBytes", options.heapLimitBytes) ?? DEFAULT_OPTIONS.heapBytes;
  const timeout = positive("timeoutSeconds", options.timeoutSeconds);
  const realHost = hostWithCallbacks(options);
  checkPresent(realHost, classPath);
  const host =
    sandbox === false
      ? realHost
      : createSandbox(realHost, {
          ...sandbox,
          hidden: [cacheFolder, userCacheFolder()].filter((folder) => typeof folder === "string"),
          packageName: sandbox.packageName ?? packageOf(realHost, classPath),
          allowRead: [...classPath.filter((input) => typeof input === "string"), ...(sandbox.allowRead ?? [])],
        });
  const library = createVm({
    host,
    cache: cacheFolder === false ? undefined : openDalvikCache(cacheFolder),
    readImageFile,
    classPath,
    options: { executionMode, jitThreshold, heapBytes },
    properties: new Map(Object.entries(options.properties ?? {})),
    jni: { abi, check: checkJni },
  });
  return { guest: new Guest(library, realHost, timeout, sandbox !== false), realHost };
}
