// Where an object keeps its fields. Classes do not get a JavaScript constructor each: they share a few shapes,
// object literals `{c, h, f0, f1, …, d0, d1, …}` padded to standard sizes. A method of a base class then meets a
// handful of V8 maps however many subclasses there are, and its field accesses stay inline.
import type { JavaClass } from "./java-class.js";
import type { JavaObject } from "./values.js";

/** An object seen by its field keys. */
export type Slots = Record<string, unknown>;

const WORD_COUNTS = [0, 2, 4, 6, 8, 10, 12, 16, 24, 32, 48, 64];
/** Above the standard sizes, a shape grows in steps of this many words. */
const WORD_STEP = 32;

/** V8 makes a dictionary of a literal with more, so larger shapes come from a constructor. */
const MAX_LITERAL_SLOTS = 124;

type Factory = (cls: JavaClass, initialWords: readonly (0 | null)[]) => JavaObject;

// Shapes belong to the engine and hold no VM state, so all VMs share them.
const factories = new Map<string, Factory>();

/** V8 caches an access by key only if the key is its own copy of that text, as the name of a property is. */
function keysOf(prefix: string): (slot: number) => string {
  const keys: string[] = [];
  return (slot) => (keys[slot] ??= Object.keys({ [prefix + slot]: 0 })[0]);
}

/** The key of an int, a reference or half a long. */
export const wordKey = keysOf("f");
/** The key of a float or a double. These have slots of their own, which V8 updates in place. */
export const realKey = keysOf("d");

function properties(cls: string, words: readonly string[], reals: readonly string[]): [key: string, value: string][] {
  return [
    ["c", cls],
    ["h", "0"],
    ...words.map((word, slot): [string, string] => [wordKey(slot), word]),
    ...reals.map((real, slot): [string, string] => [realKey(slot), real]),
  ];
}

function literal(cls: string, words: readonly string[], reals: readonly string[]): string {
  return `{${properties(cls, words, reals)
    .map((property) => property.join(":"))
    .join()}}`;
}

function factoryFor(wordCount: number, realCount: number): Factory {
  const name = `${wordCount},${realCount}`;
  let factory = factories.get(name);
  if (factory === undefined) {
    const words = Array.from({ length: wordCount }, (_, slot) => `w[${slot}]`);
    const reals = new Array<string>(realCount).fill("0");
    if (wordCount + realCount <= MAX_LITERAL_SLOTS) {
      factory = new Function("c", "w", `return ${literal("c", words, reals)}`) as Factory;
    } else {
      const stores = properties("c", words, reals).map(([key, value]) => `this.${key}=${value};`);
      factory = (new Function(`function Large(c,w){${stores.join("")}}return(c,w)=>new Large(c,w)`) as () => Factory)();
    }
    factories.set(name, factory);
  }
  return factory;
}

export class Layout {
  /** Each word's initial value, padding included. */
  private readonly initialWords: (0 | null)[];
  private copier: Layout["copy"] | undefined = undefined;
  private factory: Factory | undefined = undefined;

  /** `words` gives the initial value of each word slot in use. */
  constructor(
    readonly words: readonly (0 | null)[],
    readonly realCount: number,
  ) {
    const needed = Math.max(words.length, realCount === 0 ? 1 : 0);
    const padded = WORD_COUNTS.find((count) => count >= needed) ?? Math.ceil(needed / WORD_STEP) * WORD_STEP;
    this.initialWords = words.slice();
    while (this.initialWords.length < padded) this.initialWords.push(0);
  }

  /** About how many bytes an instance takes in V8's heap. */
  get byteSize(): number {
    return 40 + 8 * this.initialWords.length + 24 * this.realCount;
  }

  /** Whether `source` can be used. */
  get isLiteral(): boolean {
    return this.initialWords.length + this.realCount <= MAX_LITERAL_SLOTS;
  }

  allocate(cls: JavaClass): JavaObject {
    return (this.factory ?? this.settle(cls))(cls, this.initialWords);
  }

  /** A new object with the same fields. */
  copy(object: JavaObject): JavaObject {
    if (!this.isLiteral) return Object.assign(this.allocate(object.c), object, { h: 0 });
    this.copier ??= new Function(
      "o",
      `return ${literal(
        "o.c",
        this.initialWords.map((_, slot) => `o.${wordKey(slot)}`),
        Array.from({ length: this.realCount }, (_, slot) => `o.${realKey(slot)}`),
      )}`,
    ) as Layout["copy"];
    return this.copier(object);
  }

  /** JavaScript that allocates an instance, given a way to name values. */
  source(cls: JavaClass, name: (value: unknown) => string): string {
    if (this.factory === undefined) this.settle(cls);
    return literal(name(cls), this.initialWords.map(String), new Array<string>(this.realCount).fill("0"));
  }

  /** Shows V8 every kind of value a slot will hold. Learning them later would throw compiled code away. */
  private settle(cls: JavaClass): Factory {
    const known = factories.size;
    const factory = factoryFor(this.initialWords.length, this.realCount);
    if (factories.size > known) {
      const sample = factory(cls, new Array<null>(this.initialWords.length).fill(null)) as unknown as Slots;
      for (let slot = 0; slot < this.realCount; slot++) sample[realKey(slot)] = 0.5;
      for (let slot = 0; slot < this.initialWords.length; slot++) sample[wordKey(slot)] = 1;
      sample.h = 1;
    }
    return (this.factory = factory);
  }
}

/** Objects of these classes and their subclasses start with one hidden word, for the VM's data about them. */
export const CLASSES_WITH_PEER: ReadonlySet<string> = new Set([
  "Ljava/lang/Class;",
  "Ljava/lang/ClassLoader;",
  "Ljava/lang/Thread;",
  "Ljava/lang/Throwable;",
  "Ljava/lang/reflect/AccessibleObject;",
  "Ljava/lang/invoke/MethodHandle;",
  "Ljava/lang/invoke/VarHandle;",
]);

/** The hidden word of an instance of one of CLASSES_WITH_PEER; null until it is set. */
export function peerOf<Peer>(object: JavaObject): Peer | null {
  return (object as unknown as { f0: Peer | null }).f0;
}

export function setPeer(object: JavaObject, peer: unknown): void {
  (object as unknown as { f0: unknown }).f0 = peer;
}
