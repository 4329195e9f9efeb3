// Builds JNI libraries from our own C. There is no NDK among the packages, so they are compiled against glibc's headers
// and linked with nothing: android-headers.h makes up the difference, and the VM supplies every import.
import { dirname, join } from "node:path";
import type { ArmTarget } from "./arm-toolchain.js";
import { cachedFolder, digest } from "./cache.js";
import { findJdk } from "./jdk.js";
import { requireDebianPackages } from "./packages.js";
import { ROOT, filesUnder } from "./paths.js";
import { run } from "./subprocess.js";

const ANDROID_HEADERS = join(ROOT, "tools", "android-headers.h");
const ANDROID_FLAGS = ["-nostdlib", "-funwind-tables", "-include", ANDROID_HEADERS];

/** Returns the path of `lib<name>.so`, which is alone in its folder. With no target, it is for HotSpot on this host. */
export function compileLibrary(
  target: ArmTarget | undefined,
  name: string,
  source: string,
  flags: readonly string[] = [],
): string {
  requireDebianPackages(...(target?.packages ?? ["gcc"]));
  const include = join(findJdk().home, "include");
  const command = [
    ...(target ? [`${target.triple}-gcc`, ...target.flags, ...ANDROID_FLAGS] : ["gcc"]),
    ...["-shared", "-fPIC", "-O2", "-D_GNU_SOURCE", `-I${include}`, `-I${include}/linux`, `-Wl,-soname,lib${name}.so`],
    ...[source, ...flags, target ? "-lgcc" : "-lm"],
  ];
  const inputs = [source, ANDROID_HEADERS, ...filesUnder(dirname(source), ".h")];
  const folder = cachedFolder(`jni/${name}-${digest(inputs, ...command)}`, (output) =>
    run([...command, "-o", join(output, `lib${name}.so`)]),
  );
  return join(folder, `lib${name}.so`);
}
