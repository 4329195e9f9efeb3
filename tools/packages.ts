// Third-party programs, libraries and test inputs. They come by package name and none of their files is committed.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../src/java/input-error.js";
import { cachedFolder } from "./cache.js";
import { run } from "./subprocess.js";

const NPM_VERSIONS = {
  "appium-uiautomator2-server": "10.6.6",
  "cordova-sqlite-storage-dependencies": "5.0.0",
  "io.appium.settings": "8.0.10",
  nativescript: "9.0.7",
  "react-native": "0.64.4",
  "react-native-scrypt": "1.2.1",
};

/** A file or folder of a pinned npm package. The package is only unpacked, so none of its scripts runs. */
export function npmFile(name: keyof typeof NPM_VERSIONS, path: string): string {
  const specifier = `${name}@${NPM_VERSIONS[name]}`;
  const unpacked = cachedFolder(join("npm", specifier), (folder) => {
    run(["npm", "pack", specifier, "--silent", "--ignore-scripts", "--pack-destination", folder], { cwd: folder });
    const [tarball] = readdirSync(folder);
    run(["tar", "-xzf", tarball, "--strip-components=1"], { cwd: folder });
    rmSync(join(folder, tarball));
  });
  return join(unpacked, path);
}

function isInstalled(name: string): boolean {
  const query = spawnSync("dpkg-query", ["--show", "--showformat=${db:Status-Status}", name], { encoding: "utf8" });
  return query.stdout === "installed";
}

/** Installs what is missing when run as root on Debian, and otherwise says what to install. */
export function requireDebianPackages(...names: string[]): void {
  const missing = names.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  if (process.getuid?.() !== 0 || !existsSync("/etc/debian_version")) {
    throw new InputError(`please install ${missing.join(" ")} (with apt-get on Debian), or your system's equivalent`);
  }
  console.error(`installing ${missing.join(" ")}`);
  // Test files run side by side, and apt fails rather than waits for some of its locks.
  const apt = ["flock", "/var/lock/dalvik-ts-apt", "apt-get", "-qq", "-o", "DPkg::Lock::Timeout=300"];
  const install = [...apt, "install", "--yes", "--no-install-recommends", ...missing];
  const options = { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } };
  try {
    run(install, options);
  } catch {
    // The usual cause is a package list that is absent or old.
    run([...apt, "update"], options);
    run(install, options);
  }
}

/** The Debian package of each library in /usr/share/java that we use. */
const DEBIAN_JARS = {
  baksmali: "libsmali-java",
  bcprov: "libbcprov-java",
  clojure: "libclojure-java",
  "commons-lang3": "libcommons-lang3-java",
  "core.specs.alpha": "libcore-specs-alpha-clojure",
  ecj: "libecj-java",
  gson: "libgoogle-gson-java",
  guava: "libguava-java",
  "guava-testlib": "libguava-testlib-java",
  hamcrest: "libhamcrest-java",
  junit4: "junit4",
  "kotlin-stdlib": "kotlin",
  rhino: "librhino-java",
  "scala-library": "scala-library",
  smali: "libsmali-java",
  "spec.alpha": "libspec-alpha-clojure",
};

export type DebianJar = keyof typeof DEBIAN_JARS;

export function debianJar(name: DebianJar): string {
  const path = `/usr/share/java/${name}.jar`;
  if (!existsSync(path)) requireDebianPackages(DEBIAN_JARS[name]);
  return path;
}
