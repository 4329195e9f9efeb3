// Random damage of the kinds that reach a parser's edge cases. A case depends on its number alone, so any can be replayed.

export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = seed;
  }

  /** From 0 up to, but not including, `limit`. The mixer is MurmurHash3's finaliser. */
  below(limit: number): number {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % limit;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }
}

/** Scatters the seeds, so that no case repeats its neighbour's choices. */
export const randomForCase = (number: number): Random => new Random(Math.imul(number, 0x632be5ab));

const EDGES = [0, 1, 2, 0x7f, 0x80, 0xff, 0x100, 0x7fff, 0x8000, 0xffff, 0x10000, 0x7fffffff, 0x80000000, 0xffffffff];

type Mutation = (bytes: Uint8Array, at: number, random: Random) => void;

const setEdge =
  (width: number): Mutation =>
  (bytes, at, random) => {
    const value = random.pick(EDGES);
    const start = random.below(2) === 0 ? at : at - (at % width);
    for (let i = 0; i < width; i++) bytes[start + i] = value >> (8 * i);
  };

const MUTATIONS: readonly Mutation[] = [
  (bytes, at, random) => (bytes[at] = random.below(256)),
  (bytes, at, random) => (bytes[at] ^= 1 << random.below(8)),
  (bytes, at, random) => (bytes[at] += random.below(9) - 4),
  (bytes, at, random) => bytes.fill(random.pick([0, 0xff, bytes[at]]), at, at + random.below(12)),
  (bytes, at, random) => {
    const from = random.below(bytes.length);
    bytes.copyWithin(at & ~1, from & ~1, (from & ~1) + 2 * (1 + random.below(4)));
  },
  setEdge(1),
  setEdge(2),
  setEdge(4),
];

/** Mostly one change, since each more makes it likelier that the first check met refuses the file. */
export function mutateInPlace(bytes: Uint8Array, random: Random): void {
  for (let count = random.pick([1, 1, 1, 2, 2, 3, 8]); count > 0; count--) {
    random.pick(MUTATIONS)(bytes, random.below(bytes.length), random);
  }
}

export function mutated(original: Uint8Array, random: Random): Uint8Array {
  const bytes = new Uint8Array(original);
  mutateInPlace(bytes, random);
  return random.below(32) === 0 ? bytes.subarray(0, random.below(bytes.length)) : bytes;
}
