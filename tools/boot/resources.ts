// The files of the boot image that are not code: the class library's resources, and OpenJDK's notices.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { writeZip } from "../../src/archive/zip-writer.js";
import { nodeZlib } from "../../src/node/zlib.js";
import { filesUnder } from "../paths.js";
import { LIBCORE } from "./libcore.js";
import type { JdkModules } from "./modules.js";

/** What the library reads from a JDK's home folder. */
const HOME_FILES = /^(conf\/|lib\/tzdb\.dat$|lib\/security\/)/;
const SETTINGS_FILES = /^conf\/.*\.(properties|security)$/;
const SERVICES = "META-INF/services/";

/** They are nearly all of java.security, which every use of cryptography parses. */
function withoutComments(bytes: Uint8Array): Uint8Array {
  return Buffer.from(
    Buffer.from(bytes)
      .toString("latin1")
      .replace(/^(#.*)?\n/gm, ""),
    "latin1",
  );
}

/** Entries are stored, as loading zlib would cost a program more than reading them does. */
export function resourceArchive(modules: JdkModules, hasClass: (name: string) => boolean): Uint8Array {
  const files = new Map<string, Uint8Array>();
  for (const { path, read } of modules.files) {
    if (SETTINGS_FILES.test(path)) files.set(path, withoutComments(read()));
    else if (HOME_FILES.test(path)) files.set(path, read());
    else if (path.startsWith("classes/") && !path.includes(SERVICES)) files.set(path.slice("classes/".length), read());
  }
  for (const [service, providers] of modules.providers()) {
    const lines = providers.filter(hasClass).map((provider) => `${provider}\n`);
    if (lines.length > 0) files.set(SERVICES + service, Buffer.from(lines.join("")));
  }
  for (const file of filesUnder(LIBCORE).filter((path) => !path.endsWith(".java"))) {
    files.set(relative(LIBCORE, file).replaceAll(sep, "/"), readFileSync(file));
  }
  const entries = [...files].map(([name, data]) => ({ name, data, stored: true }));
  return writeZip(entries, nodeZlib);
}

export function writeNotices(modules: JdkModules, image: string): void {
  for (const { path, read } of modules.files.filter((file) => file.path.startsWith("legal/"))) {
    mkdirSync(dirname(join(image, path)), { recursive: true });
    writeFileSync(join(image, path), read());
  }
  const notice = [
    `The files in this folder derive from OpenJDK ${modules.jdk.version}, converted to DEX and changed as the`,
    "libcore folder of the dalvik-ts sources says. OpenJDK is under the GNU General Public License, version 2, with",
    "the Classpath Exception: see legal/LICENSE and the notices beside it. Its sources are at",
    "https://github.com/openjdk/jdk17u.",
  ];
  writeFileSync(join(image, "NOTICE"), `${notice.join("\n")}\n`);
}
