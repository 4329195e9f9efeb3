// A set of positions in a method, as bits over just the stretch that it spans. Instruction n reads at position 2n and
// writes at 2n + 1. Most values span one word, so that a test for overlap is one AND.

export class LiveRange {
  /** The index, counted from the start of the method, of the first word kept. */
  private first = 0;
  private words: number[] = [];

  private cover(low: number, high: number): void {
    if (this.words.length === 0) {
      this.first = low;
      this.words = [0];
    } else if (low < this.first) {
      // Liveness spreads backwards a block at a time; doubling keeps that from copying the words for each.
      const first = Math.max(0, Math.min(low, this.first - this.words.length));
      this.words = new Array<number>(this.first - first).fill(0).concat(this.words);
      this.first = first;
    }
    while (this.first + this.words.length <= high) this.words.push(0);
  }

  /** Adds the positions from `start` to `end`, both included. */
  add(start: number, end: number): void {
    const low = start >> 5;
    const high = end >> 5;
    this.cover(low, high);
    const { words, first } = this;
    const fromStart = -1 << start;
    const toEnd = ~(-2 << end);
    if (low === high) {
      words[low - first] |= fromStart & toEnd;
      return;
    }
    words[low - first] |= fromStart;
    for (let word = low + 1; word < high; word++) words[word - first] = -1;
    words[high - first] |= toEnd;
  }

  addAll({ first, words }: LiveRange): void {
    this.cover(first, first + words.length - 1);
    const offset = first - this.first;
    for (let i = 0; i < words.length; i++) this.words[offset + i] |= words[i];
  }

  has(position: number): boolean {
    const word = (position >> 5) - this.first;
    return word >= 0 && word < this.words.length && (this.words[word] & (1 << position)) !== 0;
  }

  overlaps({ first, words }: LiveRange): boolean {
    const end = Math.min(first + words.length, this.first + this.words.length);
    for (let word = Math.max(first, this.first); word < end; word++) {
      if ((words[word - first] & this.words[word - this.first]) !== 0) return true;
    }
    return false;
  }

  get size(): number {
    let size = 0;
    for (let word of this.words) {
      word -= (word >>> 1) & 0x55555555;
      word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
      size += Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
    }
    return size;
  }
}
