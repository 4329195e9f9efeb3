// The cross compilers that make ARM test programs, and qemu-user, which says what those programs must compute.
import { basename, dirname, join } from "node:path";
import { type Abi, GUEST_START } from "../src/arm/index.js";
import { cachedFolder, digest } from "./cache.js";
import { requireDebianPackages } from "./packages.js";
import { ROOT } from "./paths.js";
import { run, type CommandLine } from "./subprocess.js";

const FREESTANDING_H = join(ROOT, "tools", "freestanding.h");

export interface ArmTarget {
  readonly abi: Abi;
  readonly triple: string;
  readonly flags: readonly string[];
  readonly packages: readonly string[];
  readonly qemu: CommandLine;
}

const AARCH32 = {
  abi: "armeabi-v7a",
  triple: "arm-linux-gnueabi",
  packages: ["qemu-user", "gcc-arm-linux-gnueabi", "libc6-dev-armel-cross"],
  qemu: ["qemu-arm", "-cpu", "max"],
} as const;
const ARMV7 = ["-march=armv7-a", "-mfloat-abi=softfp", "-mfpu=neon"];

/** By instruction set. */
export const ARM_TARGETS = {
  a32: { ...AARCH32, flags: [...ARMV7, "-marm"] },
  thumb: { ...AARCH32, flags: [...ARMV7, "-mthumb"] },
  a64: {
    abi: "arm64-v8a",
    triple: "aarch64-linux-gnu",
    flags: ["-mno-outline-atomics"],
    packages: ["qemu-user", "gcc-aarch64-linux-gnu", "libc6-dev-arm64-cross"],
    qemu: ["qemu-aarch64", "-cpu", "cortex-a76"],
  },
} satisfies Record<string, ArmTarget>;

/** Links a static executable from one C file. With no target, for this host. */
export function compileC(target: ArmTarget | undefined, source: string, flags: readonly string[]): string {
  requireDebianPackages(...(target?.packages ?? ["gcc"]));
  const command = [
    target ? `${target.triple}-gcc` : "gcc",
    "-static",
    `-I${dirname(FREESTANDING_H)}`,
    ...(target?.flags ?? []),
    source,
    ...flags,
  ];
  const name = `c/${basename(source)}-${digest([source, FREESTANDING_H], ...command)}`;
  const folder = cachedFolder(name, (output) => run([...command, "-o", join(output, "program")]));
  return join(folder, "program");
}

/** For programs that use freestanding.h, and run on `runStaticProgram` as well as under qemu-user. */
export const FREESTANDING = [
  ...["-ffreestanding", "-nostdlib", "-fno-stack-protector", "-fno-math-errno", "-lgcc"],

  `-Wl,-Ttext-segment=0x${GUEST_START.toString(16)}`,
];
