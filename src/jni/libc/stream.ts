// What a FILE stands for. Output is buffered for regular files only, so that what native code prints stays in order
// with what Java prints, and a flush never has to wait.
import { stringOfCodeUnits } from "../../java/mutf8.js";
import { Errno, failed } from "../../vm/host/errno.js";
import type { Routine } from "../../vm/index.js";
import { bytesOfString } from "../abi/c-memory.js";
import type { GuestProcess } from "../process/process.js";
import { Descriptors, Whence } from "./descriptors.js";
import type { ScanInput } from "./scanf.js";

const BUFFER_SIZE = 8192;

export class FileStream implements ScanInput {
  /** What has been read ahead, or pushed back. */
  text: string = "";
  atEnd: boolean = false;
  hasFailed: boolean = false;
  private readonly descriptors: Descriptors;
  private readonly buffer = new Uint8Array(BUFFER_SIZE);
  /** How much of the buffer is output still to be written. */
  private unwritten: number = 0;

  constructor(
    private readonly process: GuestProcess,
    readonly fd: number,
    private readonly isWritable: boolean,
  ) {
    this.descriptors = process.part(Descriptors);
  }

  *extend(): Routine<boolean> {
    const count = yield* this.readFromFile(this.buffer);
    this.text += stringOfCodeUnits(this.buffer.subarray(0, count));
    return count > 0;
  }

  /** Returns how much it has read, which is less only at the end or on an error. */
  *read(into: Uint8Array): Routine<number> {
    for (let done = 0, count = 1; ; done += count) {
      const rest = into.subarray(done);
      if (rest.length === 0 || count === 0) return done;
      if (this.text === "" && rest.length >= BUFFER_SIZE) count = yield* this.readFromFile(rest);
      else {
        if (this.text === "") yield* this.extend();
        const taken = this.take(rest.length);
        rest.set(bytesOfString(taken));
        count = taken.length;
      }
    }
  }

  /** Up to and including a delimiter, but no more than `limit` bytes. */
  *readUntil(delimiter: string, limit: number): Routine<string> {
    let line = "";
    while (line.length < limit && (this.text !== "" || (yield* this.extend()))) {
      line += this.take(Math.min(this.text.indexOf(delimiter) + 1 || Infinity, limit - line.length));
      if (line.endsWith(delimiter)) break;
    }
    return line;
  }

  take(count: number): string {
    const taken = this.text.slice(0, count);
    this.text = this.text.slice(taken.length);
    return taken;
  }

  /** Returns whether all was written. */
  *write(bytes: Uint8Array): Routine<boolean> {
    if (!this.isWritable) return this.fail(Errno.EBADF);
    if (this.text !== "") this.seek(0, Whence.Current);
    if (this.unwritten + bytes.length > BUFFER_SIZE && !this.flush()) return false;
    if (bytes.length >= BUFFER_SIZE || failed(this.descriptors.withFile(this.fd, () => 0)) || this.fd <= 2) {
      const count = yield* this.descriptors.transfer(this.fd, bytes, true);
      return count === bytes.length || this.fail(count < 0 ? count : Errno.EIO);
    }
    this.buffer.set(bytes, this.unwritten);
    this.unwritten += bytes.length;
    return true;
  }

  /** Returns a negative errno on failure, and leaves errno alone: no thread need be running. */
  drain(): number {
    let done = 0;
    let count = 1;
    for (; done < this.unwritten && count > 0; done += count) {
      count = this.descriptors.with(this.fd, (file) => file.transfer(this.buffer.subarray(done, this.unwritten), true));
    }
    this.unwritten = 0;
    return count;
  }

  flush(): boolean {
    const status = this.drain();
    return status > 0 || this.fail(status || Errno.EIO);
  }

  tell(): number {
    if (!this.flush()) return -1;
    const position = this.descriptors.seek(this.fd, 0, Whence.Current);
    return position < 0 ? this.process.checked(position) : position - this.text.length;
  }

  seek(offset: number, whence: number): number {
    if (!this.flush()) return -1;
    const position = this.descriptors.seek(
      this.fd,
      offset - (whence === Whence.Current ? this.text.length : 0),
      whence,
    );
    if (position < 0) return this.process.checked(position);
    this.text = "";
    this.atEnd = false;
    return 0;
  }

  private *readFromFile(into: Uint8Array): Routine<number> {
    const count = this.flush() ? yield* this.descriptors.transfer(this.fd, into, false) : Errno.EIO;
    if (count < 0) this.fail(count);
    else if (count === 0) this.atEnd = true;
    return Math.max(count, 0);
  }

  private fail(errno: Errno): false {
    this.hasFailed = true;
    this.process.errno = errno;
    return false;
  }
}
