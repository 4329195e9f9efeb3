// The JDK modules that the class library is made from, read out of their jmods.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ZipArchive } from "../../src/archive/zip-archive.js";
import { nodeZlib } from "../../src/node/zlib.js";
import { cachedFolder, digest } from "../cache.js";
import type { Jdk } from "../jdk.js";
import { run } from "../subprocess.js";

export const MODULE_NAMES = [
  "java.base",
  "java.compiler",
  "java.logging",
  "java.prefs",
  "java.scripting",
  "java.sql",
  "java.transaction.xa",
  "java.xml",
  "jdk.charsets",
  "jdk.crypto.ec",
  "jdk.httpserver",
  "jdk.localedata",
  "jdk.random",
  "jdk.unsupported",
  "jdk.zipfs",
];

export interface ModuleFile {
  readonly module: string;
  /** Its path in the jmod, such as `classes/java/lang/Object.class` or `conf/net.properties`. */
  readonly path: string;
  readonly size: number;
  read(): Uint8Array;
}

export class JdkModules {
  /** Names the modules' contents. */
  readonly key: string;
  readonly files: ModuleFile[] = [];
  /** By descriptor. */
  readonly classes = new Map<string, ModuleFile>();

  constructor(readonly jdk: Jdk) {
    this.key = digest(MODULE_NAMES.map((module) => this.jmod(module)));
    for (const module of MODULE_NAMES) {
      const archive = new ZipArchive(new Uint8Array(readFileSync(this.jmod(module))), nodeZlib);
      for (const entry of archive.entries()) {
        const file = { module, path: entry.name, size: entry.size, read: () => archive.read(entry) };
        const className = /^classes\/(.*)\.class$/.exec(entry.name)?.[1];
        if (className === undefined) this.files.push(file);
        else if (className !== "module-info") this.classes.set(`L${className};`, file);
      }
    }
  }

  private jmod(module: string): string {
    return join(this.jdk.home, "jmods", `${module}.jmod`);
  }

  /** The classes that the modules declare as providers, by service. */
  providers(): Map<string, string[]> {
    const folder = cachedFolder(`boot/descriptions-${this.key}`, (draft) => {
      const texts = MODULE_NAMES.map((module) => run([this.jdk.tool("jmod"), "describe", this.jmod(module)]));
      writeFileSync(join(draft, "modules.txt"), texts.join("\n"));
    });
    const providers = new Map<string, string[]>();
    const descriptions = readFileSync(join(folder, "modules.txt"), "utf8");
    for (const [, service, names] of descriptions.matchAll(/^provides (\S+) with (.*)$/gm)) {
      providers.set(service, [...(providers.get(service) ?? []), ...names.split(" ")]);
    }
    return providers;
  }
}
