// A Host that stands between a guest and the real one. It passes on nothing but what it was told to, so a new ability
// of the Host is out of the guest's reach until it is written in here.
import { InputError } from "../../../java/input-error.js";
import { Errno } from "../errno.js";
import type { Host, SystemInfo } from "../host.js";
import { NullStream, type Stream } from "../stream.js";
import { FixedClock } from "./fixed-clock.js";
import { grantedFiles } from "./granted-files.js";
import { grantedNetwork } from "./granted-network.js";
import { seededRandom } from "./seeded-random.js";

export interface SandboxOptions {
  /** Names the guest's own folder, `/data/data/<packageName>`. */
  readonly packageName?: string;
  /** Files and folders of the host. What may be written may also be read. */
  readonly allowRead?: readonly string[];
  readonly allowWrite?: readonly string[];
  /** Folders that look empty and cannot be changed, even within what is allowed: those of our caches, which hold code. */
  readonly hidden?: readonly string[];
  /** Each is `HOST`, `HOST:PORT`, `[IPv6]:PORT`, `*:PORT` or `*`. */
  readonly allowNet?: readonly string[];
  /** Fixes the clock at this many milliseconds since the epoch. */
  readonly clock?: number;
  /** Makes all randomness follow from this integer. It fixes the clock too, since Java seeds from that. */
  readonly seed?: number;
  /** The most that the private files may hold, in bytes. */
  readonly storageBytes?: number;
  /** Unless given, the guest has no input, and the host's output and errors. */
  readonly stdio?: readonly [Stream, Stream, Stream];
  /** Told of each denial, in words such as `reading /etc/hosts`, in place of the log. */
  readonly onDenial?: (action: string) => void;
}

const DEFAULT_PACKAGE = "app";
const DEFAULT_CLOCK = Date.UTC(2020, 0, 1);
const MAX_UPTIME_MS = 1_000_000_007;
const DEFAULT_STORAGE_BYTES = 256 << 20;
const TEMP_FOLDER = "/data/local/tmp";
const APP_UID = 10000;
const MAX_LOGGED_DENIALS = 1000;
const MAX_LOGGED_LENGTH = 500;
const USES = { read: "reading", write: "writing" };

/** A denial is logged once, and with no character that would let a guest forge a line or steer a terminal. */
function denialLog(host: Host): (action: string) => void {
  const logged = new Set<string>();
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return (action) => {
    const text = action.slice(0, MAX_LOGGED_LENGTH).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, escape);
    if (logged.size > MAX_LOGGED_DENIALS || logged.has(text)) return;
    logged.add(text);
    host.log(logged.size > MAX_LOGGED_DENIALS ? "sandbox: further denials are not shown" : `sandbox: denied ${text}`);
  };
}

export function dataFolderOf(packageName: string = DEFAULT_PACKAGE): string {
  if (/^[\p{L}\p{N}_$][\p{L}\p{N}_$.-]{0,254}$/u.test(packageName)) return `/data/data/${packageName}`;
  throw new InputError(`${JSON.stringify(packageName)} is not a package name`);
}

export function createSandbox(host: Host, options: SandboxOptions = {}): Host {
  const { allowRead = [], allowWrite = [], allowNet = [], seed, onDenial: denied = denialLog(host) } = options;
  const start = options.clock ?? (seed === undefined ? undefined : DEFAULT_CLOCK);
  // java.util.Random starts from System.nanoTime, so another seed must give another uptime.
  const uptime = Math.abs(seed ?? 0) % MAX_UPTIME_MS;
  const fixed = start === undefined ? undefined : new FixedClock(host, start, uptime);
  const random = seed === undefined ? (into: Uint8Array) => host.random(into) : seededRandom(seed);

  const system: SystemInfo = {
    // Relative paths are of use only to a guest that has some of the host's files.
    cwd: allowRead.length + allowWrite.length > 0 ? host.system.cwd : "/",
    pid: 1000,
    parentPid: 1,
    uid: APP_UID,
    gid: APP_UID,
    userName: "app",
    homeFolder: dataFolderOf(options.packageName),
    tempFolder: TEMP_FOLDER,
    locale: "en_US.UTF-8",
    osName: "Linux",
    osVersion: () => "5.10.0",
    timeZone: () => "UTC",
    environment: () => new Map(),
    rootCertificates: () => host.system.rootCertificates(),
  };

  return {
    system,
    clock: fixed ?? host.clock,
    setTimer: (callback, ms) => (fixed ?? host).setTimer(callback, ms),
    random,
    stdio: options.stdio ?? [new NullStream(), host.stdio[1], host.stdio[2]],
    files: grantedFiles(host, {
      privateFolders: [system.homeFolder, TEMP_FOLDER, "/sdcard"],
      read: allowRead,
      write: allowWrite,
      hidden: options.hidden ?? [],
      cwd: system.cwd,
      capacity: options.storageBytes ?? DEFAULT_STORAGE_BYTES,
      owner: APP_UID,
      now: () => fixed?.peek() ?? host.clock.now(),
      random,
      denied: (use, path) => denied(`${USES[use]} ${path}`),
    }),
    network: grantedNetwork(() => host.network, allowNet, denied),
    processes: {
      spawn: ({ command }) => (denied(`running ${command.join(" ")}`), Errno.EACCES),
      kill: () => Errno.ESRCH,
    },
    zlib: host.zlib,
    heapUsed: () => host.heapUsed(),
    heapLimit: () => host.heapLimit(),
    log: (line) => host.log(line),
    // A guest that could catch the others could refuse to be stopped.
    onSignal: (name, handler) => (name === "SIGQUIT" ? host.onSignal(name, handler) : () => {}),
  };
}
