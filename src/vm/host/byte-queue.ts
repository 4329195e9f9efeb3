/** Bytes that have arrived and have not yet been read. */
export class ByteQueue {
  private readonly chunks: Uint8Array[] = [];
  size = 0;

  /** Keeps `chunk` itself. */
  add(chunk: Uint8Array): void {
    this.chunks.push(chunk);
    this.size += chunk.length;
  }

  take(into: Uint8Array): number {
    let count = 0;
    while (count < into.length && this.chunks.length > 0) {
      const chunk = this.chunks[0];
      const size = Math.min(chunk.length, into.length - count);
      into.set(chunk.subarray(0, size), count);
      count += size;
      if (size === chunk.length) this.chunks.shift();
      else this.chunks[0] = chunk.subarray(size);
    }
    this.size -= count;
    return count;
  }
}
