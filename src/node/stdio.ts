// The standard streams. Output goes straight to its descriptor, since process.stdout is slow to make and reorders
// against subprocesses. Input from a pipe or terminal goes through the event loop, so that it blocks one thread alone.
import { fstatSync } from "node:fs";
import { Errno, failed, type Result } from "../vm/host/errno.js";
import type { Cancel, Stream } from "../vm/host/stream.js";
import { builtin } from "./builtins.js";
import { attempt } from "./errors.js";
import { DescriptorStream } from "./open-file.js";
import { SocketStream } from "./socket-stream.js";

const PEEK_BYTES = 8192;

class StandardOutput extends DescriptorStream {
  /** The descriptor belongs to the process, which other VMs share. */
  override close(): void {}
}

/** Standard input redirected from a file, whose size tells what is left. */
class RedirectedInput extends DescriptorStream {
  constructor(private left: number) {
    super(0);
  }

  override read(into: Uint8Array): Result<number> {
    const count = super.read(into);
    if (count > 0) this.left -= count;
    return count;
  }

  override available(): number {
    return Math.max(0, this.left);
  }
}

/** A program may ask what is available before the event loop has had a turn. Node has made the pipe non-blocking. */
class PipedInput extends SocketStream {
  override available(): number {
    if (super.available() === 0 && this.socket.readableLength === 0) {
      const bytes = Buffer.allocUnsafe(PEEK_BYTES);
      const count = new DescriptorStream(0).read(bytes);
      if (count > 0) this.enqueue(bytes.subarray(0, count));
    }
    return super.available();
  }
}

/** Untouched until first read, so that a subprocess can inherit all of it. */
class StandardInput extends StandardOutput {
  private opened: Stream | undefined;

  private get source(): Stream {
    if (this.opened !== undefined) return this.opened;
    const stat = attempt(() => fstatSync(0));
    if (failed(stat)) return (this.opened = new RedirectedInput(0));
    if (stat.isFIFO() || stat.isSocket()) return (this.opened = new PipedInput(process.stdin));
    const isTerminal = !stat.isFile() && builtin("tty").isatty(0);
    return (this.opened = isTerminal ? new SocketStream(process.stdin) : new RedirectedInput(stat.size));
  }

  override read(into: Uint8Array): Result<number> {
    return this.source.read(into);
  }

  override write(): Result<number> {
    return Errno.EBADF;
  }

  override available(): number {
    return this.source.available();
  }

  override poll(): number {
    return this.source.poll();
  }

  override watch(listener: () => void): Cancel {
    return this.source.watch(listener);
  }
}

/** One set for the process, lest two VMs each take a share of its input. */
export const nodeStdio = [new StandardInput(0), new StandardOutput(1), new StandardOutput(2)] as const;
