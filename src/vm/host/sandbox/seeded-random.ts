/** SplitMix32: the same bytes for the same seed. They are of no use as keys, which is the point of a seed. */
export function seededRandom(seed: number): (into: Uint8Array) => void {
  let state = (seed ^ Math.imul(Math.floor(seed / 2 ** 32), 0x85ebca6b)) | 0;
  return (into) => {
    for (let i = 0; i < into.length; i++) {
      let bits = (state = (state + 0x9e3779b9) | 0);
      bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
      bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
      into[i] = bits ^ (bits >>> 15);
    }
  };
}
