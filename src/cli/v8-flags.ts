// V8 flags, which a launcher sets before it compiles any of our code. Only flags that V8 reads as it goes belong here:
// the heap has its size by then.

export const RELAXED_SIMD = "--experimental-wasm-relaxed-simd";

/** Only Node 20 needs to be asked for relaxed SIMD, and later versions may complain of the flag. */
export function isNeeded(flag: string): boolean {
  return flag !== RELAXED_SIMD || process.versions.node.startsWith("20.");
}

export const VM_FLAGS: readonly string[] = [
  // V8 stops inlining a field access after four shapes of object, and Java's objects come in about a dozen.
  "--max-valid-polymorphic-map-count=16",
  // Java allocates fast, and a young generation that grows slowly has its survivors copied again and again.
  "--semi-space-growth-factor=16",
  // All arrays are made in a few places. Once some have survived, V8 would make every later one in the old generation.
  "--no-allocation-site-pretenuring",
  // V8 would let the old generation grow fourfold between collections, into pages that it then unmaps and faults in again.
  "--heap-growing-percent=100",
  // It gives ARM code the processor's fused multiply-add.
  RELAXED_SIMD,
];

export const DX_FLAGS: readonly string[] = [
  // A run is short and its time is spread over hundreds of functions, so optimising them soon beats optimising them well.
  "--max-inlined-bytecode-size=80",
  "--max-inlined-bytecode-size-cumulative=150",
  // Nearly all that dx allocates dies with its method, so a young generation that is large at once copies far less.
  "--semi-space-growth-factor=16",
];
