// C's scalar types on each ABI. A letter names a type, in the signatures of functions and in the layouts of structures.
// armeabi-v7a passes floating-point values in general registers, whatever the code computes with.
import type { GuestMemory, GuestThread } from "../../arm/index.js";
import { bitsOfFloat, doubleOfBits, floatOfBits, highOfDouble, lowOfDouble } from "../../vm/index.js";
import { highOfLong, longOfWords, lowOfLong } from "../../vm/index.js";
import { doubleOfQuad, quadOfDouble } from "./long-double.js";

export interface CValues {
  /** `char` */
  b: number;
  /** `short` */
  h: number;
  /** `int` */
  i: number;
  /** `unsigned` */
  u: number;
  /** `long`, exact up to 2^53. */
  l: number;
  /** A pointer or `size_t`, likewise. */
  p: number;
  /** `int64_t`, likewise. */
  q: number;
  /** `long`, or an opaque pointer, with every bit. */
  L: bigint;
  /** `int64_t`, with every bit. */
  Q: bigint;
  /** `float` */
  f: number;
  /** `double` */
  d: number;
  /** `long double`, rounded to a double. */
  e: number;
}

export type CLetter = keyof CValues;
export type CValue = number | bigint;

export interface CType<T = CValue> {
  /** It is aligned to its size. */
  readonly size: number;
  /** Whether it travels in a vector register. */
  readonly isVector: boolean;
  get(cpu: GuestThread, register: number): T;
  set(cpu: GuestThread, register: number, value: T): void;
  load(memory: GuestMemory, address: number): T;
  store(memory: GuestMemory, address: number, value: T): void;
}

export type CTypes = { readonly [Letter in CLetter]: CType<CValues[Letter]> };

const TWO_TO_32 = 2 ** 32;
const highOf = (value: number): number => Math.floor(value / TWO_TO_32);

const int: CType<number> = {
  size: 4,
  isVector: false,
  get: (cpu, n) => cpu.getInt(n),
  set: (cpu, n, value) => cpu.setInt(n, value),
  load: (memory, at) => memory.readInt32(at),
  store: (memory, at, value) => memory.writeInt32(at, value),
};

const unsigned: CType<number> = {
  ...int,
  get: (cpu, n) => cpu.getInt(n) >>> 0,
  load: (memory, at) => memory.readUint32(at),
};

const COMMON = {
  b: { ...int, size: 1, load: (memory, at) => memory.readInt8(at), store: (memory, at, v) => memory.writeInt8(at, v) },
  h: {
    ...int,
    size: 2,
    load: (memory, at) => memory.readInt16(at),
    store: (memory, at, v) => memory.writeInt16(at, v),
  },
  i: int,
  u: unsigned,
} satisfies Partial<CTypes>;

type InMemory<T> = Pick<CType<T>, "size" | "load" | "store">;

const int64: InMemory<number> = {
  size: 8,
  load: (memory, at) => memory.readUint32(at) + memory.readInt32(at + 4) * TWO_TO_32,
  store(memory, at, value) {
    memory.writeInt32(at, value);
    memory.writeInt32(at + 4, highOf(value));
  },
};
const bigint64: InMemory<bigint> = {
  size: 8,
  load: (memory, at) => memory.readBigInt64(at),
  store: (memory, at, value) => memory.writeBigInt64(at, value),
};
const float: InMemory<number> = {
  size: 4,
  load: (memory, at) => memory.readFloat32(at),
  store: (memory, at, value) => memory.writeFloat32(at, value),
};
const double: InMemory<number> = {
  size: 8,
  load: (memory, at) => memory.readFloat64(at),
  store: (memory, at, value) => memory.writeFloat64(at, value),
};

function setPair(cpu: GuestThread, n: number, low: number, high: number): void {
  cpu.setInt(n, low);
  cpu.setInt(n + 1, high);
}

const softDouble: CType<number> = {
  ...int,
  ...double,
  get: (cpu, n) => doubleOfBits(cpu.getInt(n), cpu.getInt(n + 1)),
  set: (cpu, n, value) => setPair(cpu, n, lowOfDouble(value), highOfDouble(value)),
};

export const ILP32: CTypes = {
  ...COMMON,
  l: int,
  p: unsigned,
  q: {
    ...int,
    ...int64,
    get: (cpu, n) => (cpu.getInt(n) >>> 0) + cpu.getInt(n + 1) * TWO_TO_32,
    set: (cpu, n, value) => setPair(cpu, n, value, highOf(value)),
  },
  L: {
    ...int,
    get: (cpu, n) => BigInt(cpu.getInt(n)),
    set: (cpu, n, value) => cpu.setInt(n, lowOfLong(value)),
    load: (memory, at) => BigInt(memory.readInt32(at)),
    store: (memory, at, value) => memory.writeInt32(at, lowOfLong(value)),
  },
  Q: {
    ...int,
    ...bigint64,
    get: (cpu, n) => longOfWords(cpu.getInt(n), cpu.getInt(n + 1)),
    set: (cpu, n, value) => setPair(cpu, n, lowOfLong(value), highOfLong(value)),
  },
  f: {
    ...int,
    ...float,
    get: (cpu, n) => floatOfBits(cpu.getInt(n)),
    set: (cpu, n, value) => cpu.setInt(n, bitsOfFloat(value)),
  },
  d: softDouble,
  e: softDouble,
};

const long: CType<number> = {
  ...int,
  ...int64,
  get: (cpu, n) => (cpu.getInt(n) >>> 0) + cpu.getHigh(n) * TWO_TO_32,
  set: (cpu, n, value) => cpu.setLong(n, value, highOf(value)),
};

const exactLong: CType<bigint> = {
  ...int,
  ...bigint64,
  get: (cpu, n) => longOfWords(cpu.getInt(n), cpu.getHigh(n)),
  set: (cpu, n, value) => cpu.setLong(n, lowOfLong(value), highOfLong(value)),
};

const LANES = [0, 1, 2, 3];

export const LP64: CTypes = {
  ...COMMON,
  l: long,
  p: {
    ...long,
    get: (cpu, n) => cpu.getPointer(n),
    load: (memory, at) => memory.readUint32(at) + memory.readUint32(at + 4) * TWO_TO_32,
  },
  q: long,
  L: exactLong,
  Q: exactLong,
  f: { ...float, isVector: true, get: (cpu, n) => cpu.getFloat(n), set: (cpu, n, value) => cpu.setFloat(n, value) },
  d: { ...double, isVector: true, get: (cpu, n) => cpu.getDouble(n), set: (cpu, n, value) => cpu.setDouble(n, value) },
  e: {
    size: 16,
    isVector: true,
    get: (cpu, n) => doubleOfQuad(LANES.map((lane) => cpu.getLane(n, lane))),
    set: (cpu, n, value) => quadOfDouble(value).forEach((word, lane) => cpu.setLane(n, lane, word)),
    load: (memory, at) => doubleOfQuad(LANES.map((lane) => memory.readInt32(at + 4 * lane))),
    store: (memory, at, value) => quadOfDouble(value).forEach((word, lane) => memory.writeInt32(at + 4 * lane, word)),
  },
};
