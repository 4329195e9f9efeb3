// The readers under test. Each may return or throw an InputError; anything else is a fault.
import { readDexFiles } from "../../src/api/dex-files.js";
import { parseAndroidManifest, readAndroidManifest } from "../../src/archive/android-manifest.js";
import { signingCertificates } from "../../src/archive/apk-signing.js";
import { filesForRelease } from "../../src/archive/jar.js";
import { resolveResource } from "../../src/archive/resource-table.js";
import { ZipArchive } from "../../src/archive/zip-archive.js";
import { writeZip } from "../../src/archive/zip-writer.js";
import type { Zlib } from "../../src/archive/zlib.js";
import { sealDex } from "../../src/dex/checksums.js";
import { readClassDefinitions } from "../../src/dex/class-definitions.js";
import { DexFile, Header } from "../../src/dex/dex-file.js";
import { classText } from "../../src/dex/print/smali.js";
import { writeDex } from "../../src/dex/write/write-dex.js";
import { InputError } from "../../src/java/input-error.js";
import { nodeZlib } from "../../src/node/zlib.js";
import { hierarchyOfFiles, verifyFile } from "../../src/verifier/verify-file.js";
import { binaryManifest, resourceTable, signatureBlock, withSigningBlock } from "./android-samples.js";
import { elfTarget } from "./elf-target.js";
import { jdwpTarget } from "./jdwp-target.js";
import { convertSample, instructionBytes, methodsWithCode, sampleClassFiles } from "./java-samples.js";
import { mutateInPlace, mutated, randomForCase, type Random } from "./mutate.js";

/** Makes one mutant and reads it. */
type Target = (random: Random) => void;

function faultsOf(dex: DexFile): readonly InputError[] {
  return verifyFile(dex, hierarchyOfFiles([dex]), { checkMonitors: true }).faults;
}

function dexTarget(): Target {
  const seeds = sampleClassFiles().map((classFile) => writeDex(convertSample(classFile)));
  return (random) => {
    const aimsAtCode = random.below(2) === 0;
    const bytes = aimsAtCode ? random.pick(seeds).slice() : mutated(random.pick(seeds), random);
    if (aimsAtCode) {
      const dex = new DexFile(bytes, "seed");
      const methods = methodsWithCode(dex);
      mutateInPlace(methods.length === 0 ? bytes : instructionBytes(dex, random.pick(methods)), random);
    }
    if (bytes.length >= Header.Size) sealDex(bytes);
    const [dex] = readDexFiles(bytes, "mutant", nodeZlib);
    const faults = faultsOf(dex);
    const classes = readClassDefinitions(dex);
    classes.forEach(classText);
    const rewritten = writeDex(classes, { version: Math.min(dex.version, 40), forceJumbo: random.below(2) === 0 });
    if (faults.length > 0) throw faults[0];
    const [broken] = faultsOf(new DexFile(rewritten, "rewritten"));
    if (broken !== undefined) throw new Error(`writing a sound file broke it: ${broken.message}`);
  };
}

function zipTarget(): Target {
  // Every checksum is right, so that damage gets as far as it can.
  const zlib: Zlib = { ...nodeZlib, crc32: () => 0 };
  const text = (name: string, content: string) => ({ name, data: new TextEncoder().encode(content) });
  const apk = writeZip(
    [
      { name: "AndroidManifest.xml", data: binaryManifest("com.example", undefined, true), stored: true },
      { name: "resources.arsc", data: resourceTable("1.0") },
      { name: "classes.dex", data: writeDex([]) },
      { name: "META-INF/CERT.RSA", data: signatureBlock(), stored: true },
    ],
    zlib,
  );
  const manifest = text("META-INF/MANIFEST.MF", "Multi-Release: true\r\nMain-Class: a\r\n .B\r\n\r\n");
  const jar = writeZip([manifest, text("META-INF/versions/9/\u00e9", "new"), text("\u00e9", "old".repeat(50))], zlib);
  const seeds = [apk, withSigningBlock(apk), jar, writeZip([{ name: "base.apk", data: apk, stored: true }], zlib)];
  return (random) => {
    const bytes = mutated(random.pick(seeds), random);
    const archive = new ZipArchive(bytes, zlib);
    random.pick([readAndroidManifest, signingCertificates, () => readDexFiles(bytes, "mutant", zlib)])(archive);
    for (const entry of filesForRelease(archive, 17).values()) archive.readFile(entry.name);
    writeZip(
      archive.entries().map((entry) => ({ name: entry.name, data: archive.readPacked(entry) })),
      zlib,
    );
  };
}

function manifestTarget(): Target {
  const source =
    '<?xml version="1.0"?><!-- c --><manifest package="a.b"><uses-sdk android:minSdkVersion="9"/></manifest>';
  const seeds = [
    binaryManifest("a.b", "c", true),
    binaryManifest("a.b", undefined, false),
    new TextEncoder().encode(source),
  ];
  const table = resourceTable("1.0");
  return (random) => {
    const aimsAtTable = random.below(4) === 0;
    const arsc = aimsAtTable ? mutated(table, random) : table;
    parseAndroidManifest(aimsAtTable ? seeds[0] : mutated(random.pick(seeds), random), (id) =>
      resolveResource(arsc, id),
    );
  };
}

/** The class-file reader is lazy, so it is reached through all of dx. */
function classTarget(): Target {
  const seeds = sampleClassFiles();
  return (random) => void writeDex(convertSample(mutated(random.pick(seeds), random)));
}

export const TARGETS = {
  dex: dexTarget,
  zip: zipTarget,
  manifest: manifestTarget,
  class: classTarget,
  elf: elfTarget,
  jdwp: jdwpTarget,
};

export interface Tally {
  accepted: number;
  refused: number;
  /** By stack trace, the first case that gave it. */
  readonly faults: Map<string, { readonly number: number; readonly error: unknown }>;
  slowest: { readonly number: number; readonly milliseconds: number };
}

const placeOf = (error: unknown): string =>
  String((error as Error).stack)
    .split("\n    at ", 3)
    .slice(1)
    .join();

export function fuzz(name: keyof typeof TARGETS, first: number, count: number): Tally {
  const target = TARGETS[name]();
  const tally: Tally = { accepted: 0, refused: 0, faults: new Map(), slowest: { number: first, milliseconds: 0 } };
  for (let number = first; number < first + count; number++) {
    const before = process.cpuUsage();
    try {
      target(randomForCase(number));
      tally.accepted++;
    } catch (error) {
      if (error instanceof InputError) tally.refused++;
      else if (!tally.faults.has(placeOf(error))) tally.faults.set(placeOf(error), { number, error });
    }
    const milliseconds = process.cpuUsage(before).user / 1000;
    if (milliseconds > tally.slowest.milliseconds) tally.slowest = { number, milliseconds };
  }
  return tally;
}
