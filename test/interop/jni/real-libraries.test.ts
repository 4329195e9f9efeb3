// Libraries as the NDK built them for real apps.
import { scryptSync } from "node:crypto";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cachedFolder } from "../../../tools/cache.js";
import { findJdk } from "../../../tools/jdk.js";
import { npmFile, requireDebianPackages } from "../../../tools/packages.js";
import { observe, run } from "../../../tools/subprocess.js";
import { compileJava, dalvikvm, dx } from "../../../tools/toolchain.js";
import { HERE, TARGETS, inTemporaryFolder } from "./harness.js";

const driver = (name: string, ...classPath: string[]): string => dx(compileJava(join(HERE, "real", name), classPath));

const QUERIES = [
  "select account, count(*), sum(cents), avg(rate) from entry group by account order by account",
  "select printf('%.3f %x', rate / 3, cents), upper(account), date(id * 86400, 'unixepoch') from entry where id % 400 = 0",
  "pragma integrity_check",
];

describe.each(TARGETS)("$abi", ({ abi }) => {
  test("SQLite writes a database that sqlite3 reads, first with a journal and then with a mapped log", async () => {
    requireDebianPackages("sqlite3");
    const [connector, library] = ["sqlite-native-ndk-connector", "sqlite-ndk-native-driver"].map((name) =>
      npmFile("cordova-sqlite-storage-dependencies", `libs/${name}.jar`),
    );
    const changes = ["pragma journal_mode = wal", "update entry set cents = -cents where id > 1000"];
    await inTemporaryFolder(async (cwd) => {
      const vm = dalvikvm([driver("sqlite", connector), connector, library]);
      const ours = await observe([...vm, `-Xabi:${abi}`, "Ledger", "ledger.db", ...changes, ...QUERIES], { cwd });
      const judge = (...sql: string[]): string => run(["sqlite3", "ledger.db", ...sql], { cwd });
      expect(ours).toEqual({ status: 0, stdout: `wal\n${judge(...QUERIES)}`, stderr: "" });
      expect(judge("select count(*), sum(cents) from entry")).toBe(`2000|${-1_000_000n * 10_000_000_019n}\n`);
    });
  });

  test("scrypt agrees with Node's", async () => {
    const folder = npmFile("react-native-scrypt", `android/src/main/libs/${abi}`);
    const command = [
      ...dalvikvm([driver("scrypt")]),
      `-Djava.library.path=${folder}`,
      "com.crypho.scrypt.RNScryptModule",
    ];
    const { stdout } = await observe([...command, "password", "NaCl"]);
    const key = scryptSync("password", "NaCl", 32, { N: 1024, r: 8, p: 2 }).toString("hex");
    expect(stdout).toBe(`${key}\nN must be a power of 2 greater than 1.\n`);
  });

  test("Yoga lays out a tree, calls Java to measure, and unwinds a C++ exception", async () => {
    const aar = npmFile("react-native", "android/com/facebook/react/react-native/0.64.4/react-native-0.64.4.aar");
    const unpacked = cachedFolder("jni/react-native-classes", (cwd) =>
      run([findJdk().tool("jar"), "xf", aar, "classes.jar"], { cwd }),
    );
    const classes = join(unpacked, "classes.jar");
    const outcome = await observe([...dalvikvm([driver("yoga", classes), classes, aar]), `-Xabi:${abi}`, "Layout"]);
    // 280 points lie within the padding. The label takes 80, and the boxes share the rest 1 : 3.
    const stdout = "10.0 40.0 80.0 20.0\n90.0 30.0 50.0 40.0\n140.0 30.0 150.0 40.0\ncannot measure\n";
    expect(outcome).toEqual({ status: 0, stdout, stderr: "" });
  });
});
