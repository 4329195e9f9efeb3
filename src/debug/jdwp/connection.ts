// JDWP's packets on one socket. Nothing that comes down it can stop the program: a bad command gets an error, and a
// bad packet ends the connection.
import { InputError } from "../../java/input-error.js";
import type { Library } from "../../natives/library.js";
import { Errno } from "../../vm/host/errno.js";
import type { Stream } from "../../vm/host/stream.js";
import { ByteSink } from "../byte-sink.js";
import type { CommandSet } from "./command.js";
import * as objects from "./object-commands.js";
import { ErrorCode, JdwpError, refuse } from "./protocol.js";
import { Session } from "./session.js";
import * as threads from "./thread-commands.js";
import * as types from "./type-commands.js";
import { EVENT_REQUEST, VIRTUAL_MACHINE } from "./vm-commands.js";
import { Reply, Request } from "./wire.js";

const COMMAND_SETS: Readonly<Record<number, CommandSet>> = {
  1: VIRTUAL_MACHINE,
  2: types.REFERENCE_TYPE,
  3: types.CLASS_TYPE,
  4: types.ARRAY_TYPE,
  5: types.INTERFACE_TYPE,
  6: types.METHOD,
  9: objects.OBJECT_REFERENCE,
  10: objects.STRING_REFERENCE,
  11: threads.THREAD_REFERENCE,
  12: threads.THREAD_GROUP_REFERENCE,
  13: objects.ARRAY_REFERENCE,
  14: objects.CLASS_LOADER_REFERENCE,
  15: EVENT_REQUEST,
  16: threads.STACK_FRAME,
  17: objects.CLASS_OBJECT_REFERENCE,
};

const HANDSHAKE = "JDWP-Handshake";
const HEADER_BYTES = 11;
const MAX_PACKET_BYTES = 16 << 20;
const REPLY_FLAG = 0x80;
/** The Event set, and its Composite command. */
const COMPOSITE_EVENT = 0x4064;

export class Connection {
  /** From the handshake on. */
  session: Session | undefined = undefined;
  private input = new ByteSink();
  private readonly output: Uint8Array[] = [];
  private readonly stopWatching: () => void;
  private lastPacketId: number = 0;
  private isClosed: boolean = false;

  /** `onChange` is called when the session starts, and when the connection closes. */
  constructor(
    private readonly library: Library,
    private readonly socket: Stream,
    private readonly onChange: (isOpen: boolean) => void,
  ) {
    this.stopWatching = socket.watch(() => this.pump());
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.session?.end();
    this.stopWatching();
    this.socket.close();
    this.onChange(false);
  }

  private flush(): void {
    while (this.output.length > 0 && !this.isClosed) {
      const count = this.socket.write(this.output[0]);
      if (count === Errno.EAGAIN) return;
      if (count < 0) return this.close();
      this.output[0] = this.output[0].subarray(count);
      if (this.output[0].length === 0) this.output.shift();
    }
  }

  private send(id: number, flags: number, code: number, data: Uint8Array): void {
    this.output.push(
      new ByteSink()
        .int(HEADER_BYTES + data.length)
        .int(id)
        .byte(flags)
        .short(code)
        .append(data).bytes,
    );
    this.flush();
  }

  /** Reads what has arrived, and acts on each whole packet. */
  pump(): void {
    this.flush();
    const buffer = new Uint8Array(1 << 16);
    while (!this.isClosed) {
      const count = this.socket.read(buffer);
      if (count === Errno.EAGAIN) return;
      if (count <= 0) return this.close();
      let rest = this.input.append(buffer.subarray(0, count)).bytes;
      for (let taken; !this.isClosed && (taken = this.take(rest)) > 0;) rest = rest.subarray(taken);
      if (rest.length < this.input.length) this.input = new ByteSink().append(rest);
    }
  }

  /** Returns how many bytes it has used: none, if the first packet is not whole. */
  private take(bytes: Uint8Array): number {
    if (this.session === undefined) return this.shakeHands(bytes.subarray(0, HANDSHAKE.length));
    if (bytes.length < HEADER_BYTES) return 0;
    const header = new DataView(bytes.buffer, bytes.byteOffset);
    const length = header.getUint32(0);
    if (length < HEADER_BYTES || length > MAX_PACKET_BYTES) this.close();
    if (this.isClosed || bytes.length < length) return 0;
    if ((bytes[8] & REPLY_FLAG) === 0)
      this.answer(this.session, header.getInt32(4), bytes[9], bytes[10], bytes.slice(HEADER_BYTES, length));
    return length;
  }

  private shakeHands(bytes: Uint8Array): number {
    if (!HANDSHAKE.startsWith(String.fromCharCode(...bytes))) this.close();
    if (this.isClosed || bytes.length < HANDSHAKE.length) return 0;
    this.output.push(bytes.slice());
    this.flush();
    this.session = new Session(this.library, (data) => this.send(++this.lastPacketId, 0, COMPOSITE_EVENT, data));
    this.onChange(true);
    return bytes.length;
  }

  private answer(session: Session, id: number, set: number, command: number, data: Uint8Array): void {
    const out = new Reply(session.ids);
    const reply = (): void => this.send(id, REPLY_FLAG, 0, out.bytes);
    try {
      const run = COMMAND_SETS[set]?.[command] ?? refuse(ErrorCode.NotImplemented);
      const outcome = run(new Request(data, session.ids, session.vm), out, session);
      if (outcome instanceof Promise) void outcome.then(reply);
      else reply();
    } catch (error) {
      const code =
        error instanceof JdwpError
          ? error.code
          : error instanceof InputError
            ? ErrorCode.IllegalArgument
            : ErrorCode.Internal;
      this.send(id, REPLY_FLAG, code, new Uint8Array());
    }
    if (session.hasEnded) this.close();
  }
}
