// Start-up reads most of these for the system properties, so they come from the environment where that can tell.
import { existsSync, readFileSync, readlinkSync } from "node:fs";
import { failed } from "../vm/host/errno.js";
import type { SystemInfo } from "../vm/host/host.js";
import { builtin } from "./builtins.js";
import { attempt } from "./errors.js";

const OS_NAMES: Readonly<Record<string, string>> = { linux: "Linux", android: "Linux", darwin: "Mac OS X" };

function timeZone(): string {
  const setting = process.env.TZ?.replace(/^:/, "") || attempt(() => readlinkSync("/etc/localtime"));
  // Intl is the last resort, as it takes tens of milliseconds to start.
  if (failed(setting)) return Intl.DateTimeFormat().resolvedOptions().timeZone ?? "GMT";
  return setting.replace(/^.*zoneinfo\//, "").replace(/^posix\//, "");
}

/** Where Debian, Red Hat and the BSDs keep the roots that the machine's owner trusts. */
const CERTIFICATE_BUNDLES = [
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/ssl/cert.pem",
];

function rootCertificates(): readonly string[] {
  const bundle = CERTIFICATE_BUNDLES.find(existsSync);
  const text = bundle === undefined ? "" : String(attempt(() => readFileSync(bundle, "latin1")));
  return text.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g) ?? builtin("tls").rootCertificates;
}

function userName(): string {
  const user = attempt(() => builtin("os").userInfo());
  return failed(user) ? "?" : user.username;
}

export function nodeSystem(): SystemInfo {
  const { env } = process;
  const cwd = attempt(() => process.cwd());
  return {
    cwd: failed(cwd) ? "/" : cwd,
    pid: process.pid,
    parentPid: process.ppid,
    uid: process.getuid?.() ?? 0,
    gid: process.getgid?.() ?? 0,
    get userName() {
      return env.USER || env.LOGNAME || userName();
    },
    get homeFolder() {
      return env.HOME || builtin("os").homedir();
    },
    tempFolder: process.platform === "linux" ? "/tmp" : builtin("os").tmpdir(),
    locale: env.LC_ALL || env.LC_MESSAGES || env.LANG || "C",
    osName: OS_NAMES[process.platform] ?? process.platform,
    osVersion: () => builtin("os").release(),
    timeZone,
    environment: () => new Map(Object.entries(env as Record<string, string>)),
    rootCertificates,
  };
}
