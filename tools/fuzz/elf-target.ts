// Links a damaged shared object, and asks of it all that the VM may ask later.
import { type Abi, GUEST_START, GuestMemory } from "../../src/arm/index.js";
import { CMemory } from "../../src/jni/abi/c-memory.js";
import { Linker, type SystemLibraries } from "../../src/jni/elf/linker.js";
import { sampleLibrary } from "./elf-samples.js";
import { type Random, mutated } from "./mutate.js";

const MEMORY_SIZE = 48 << 20;
const ABIS: readonly Abi[] = ["armeabi-v7a", "arm64-v8a"];
const CONTENTS = { functions: { first: [1, 2], JNI_OnLoad: [3] }, imports: ["malloc", "free"] };
const SYSTEM: SystemLibraries = {
  provides: (name) => name === "libc.so",
  addressOf: (name) => (CONTENTS.imports.includes(name) ? GUEST_START - 4 : undefined),
};

export function elfTarget(): (random: Random) => void {
  const guest = new GuestMemory(MEMORY_SIZE);
  const seeds = ABIS.flatMap((abi) =>
    [false, true].map((isModern) => ({ abi, bytes: sampleLibrary({ abi, isModern, ...CONTENTS }) })),
  );
  return (random) => {
    const { abi, bytes } = random.pick(seeds);
    const mutant = mutated(bytes, random);
    guest.unmap(GUEST_START, MEMORY_SIZE - GUEST_START);
    const linker = new Linker(new CMemory(guest, abi), abi, SYSTEM);
    const library = linker.load({ path: "/mutant.so", bytes: mutant }, (name) => ({ path: `/${name}`, bytes }));
    for (const name of ["JNI_OnLoad", "absent"]) library.symbols.find(name);
    library.symbols.covering(random.below(bytes.length));
    library.initializers();
    library.tlsImage();
  };
}
