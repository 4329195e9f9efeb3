import type { Ref, Value } from "../vm/index.js";

/** A growing buffer of big-endian numbers, as JDWP and HPROF have them. */
export class ByteSink {
  length: number = 0;
  private buffer = new Uint8Array(256);
  private view = new DataView(this.buffer.buffer);

  /** Makes room, and returns where it starts. */
  private extend(count: number): number {
    if (this.length + count > this.buffer.length) {
      const larger = new Uint8Array(2 * (this.length + count));
      larger.set(this.buffer);
      this.view = new DataView((this.buffer = larger).buffer);
    }
    return (this.length += count) - count;
  }

  /** Appends a value of the type with this shorty letter, which is not a reference's. */
  primitive(letter: string, value: Exclude<Value, Ref>): this {
    const size =
      letter === "J" || letter === "D" ? 8 : letter === "I" || letter === "F" ? 4 : "CS".includes(letter) ? 2 : 1;
    const at = this.extend(size);
    if (letter === "J") this.view.setBigInt64(at, BigInt(value));
    else if (letter === "D") this.view.setFloat64(at, Number(value));
    else if (letter === "F") this.view.setFloat32(at, Number(value));
    else for (let i = 0; i < size; i++) this.buffer[at + i] = Number(value) >> (8 * (size - 1 - i));
    return this;
  }

  byte(value: number | boolean): this {
    return this.primitive("B", Number(value));
  }

  short(value: number): this {
    return this.primitive("S", value);
  }

  int(value: number): this {
    return this.primitive("I", value);
  }

  long(value: number): this {
    return this.primitive("J", value);
  }

  append(bytes: Uint8Array): this {
    const at = this.extend(bytes.length);
    this.buffer.set(bytes, at);
    return this;
  }

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }
}
