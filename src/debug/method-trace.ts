// Records every call and return in Android's .trace format, version 3. It keeps a stack of its own for each thread, and
// compares that with the real one whenever another frame runs, so the interpreter need not report returns or unwinding.
import { printable } from "../dex/print/literals.js";
import { Threads } from "../natives/lang/thread.js";
import type { Library } from "../natives/library.js";
import { lineNumber, watch, type Frame, type Method, type VmThread, type Watcher } from "../vm/index.js";

const enum Action {
  Enter,
  Exit,
  Unwind,
}

const VERSION = 3;
const HEADER_BYTES = 32;
const RECORD_BYTES = 14;

interface ThreadTrace {
  readonly id: number;
  readonly name: string;
  readonly stack: Frame[];
  /** Microseconds for which it has run. */
  time: number;
  isThrowing: boolean;
}

export class MethodTrace implements Watcher {
  private readonly methods = new Map<Method, number>();
  private readonly threads = new Map<VmThread, ThreadTrace>();
  private readonly records: DataView;
  private readonly startedAt: number;
  private readonly stopWatching: () => void;
  private size: number = HEADER_BYTES;
  private hasOverflowed: boolean = false;
  private lastFrame: Frame | undefined = undefined;
  private lastThread: ThreadTrace | undefined = undefined;
  private lastTime: number = 0;

  constructor(
    private readonly library: Library,
    bufferBytes: number,
  ) {
    const { clock } = library.vm.host;
    const records = (this.records = new DataView(new ArrayBuffer(bufferBytes)));
    this.startedAt = clock.monotonic();
    records.setUint32(0, 0x574f4c53, true); // "SLOW"
    records.setUint16(4, VERSION, true);
    records.setUint16(6, HEADER_BYTES, true);
    records.setBigUint64(8, BigInt(Math.floor(1000 * clock.now())), true);
    records.setUint16(16, RECORD_BYTES, true);
    this.stopWatching = watch(library.vm, this);
  }

  private get now(): number {
    return Math.floor(1000 * (this.library.vm.host.clock.monotonic() - this.startedAt));
  }

  private get current(): ThreadTrace {
    const { thread } = this.library.vm.state;
    let trace = this.threads.get(thread);
    if (trace === undefined) {
      const name = this.library.part(Threads).nameOf(thread);
      this.threads.set(thread, (trace = { id: this.threads.size + 1, name, stack: [], time: 0, isThrowing: false }));
    }
    return trace;
  }

  private record(thread: ThreadTrace, method: Method, action: Action): void {
    const { records, size, now } = this;
    this.hasOverflowed ||= size + RECORD_BYTES > records.byteLength;
    if (this.hasOverflowed) return;
    if (thread === this.lastThread) thread.time += now - this.lastTime;
    [this.lastThread, this.lastTime] = [thread, now];
    if (!this.methods.has(method)) this.methods.set(method, 4 * (this.methods.size + 1));
    records.setUint16(size, thread.id, true);
    records.setUint32(size + 2, (this.methods.get(method) as number) | action, true);
    records.setUint32(size + 6, thread.time, true);
    records.setUint32(size + 10, now, true);
    this.size += RECORD_BYTES;
  }

  /** Records the returns and calls that make `top` the thread's innermost frame. */
  private reach(thread: ThreadTrace, top: Frame | undefined): void {
    const { stack } = thread;
    const entered: Frame[] = [];
    let known = stack.length;
    let frame = top;
    for (; frame !== undefined; frame = frame.caller) {
      while (known > 0 && stack[known - 1].depth > frame.depth) known--;
      if (stack[known - 1] === frame) break;
      if (frame.body !== undefined) entered.push(frame);
    }
    for (const left of stack.splice(frame === undefined ? 0 : known).reverse()) {
      this.record(thread, left.method as Method, thread.isThrowing ? Action.Unwind : Action.Exit);
    }
    for (const each of entered.reverse()) this.record(thread, each.method as Method, Action.Enter);
    for (const each of entered) stack.push(each);
    thread.isThrowing = false;
    this.lastFrame = top;
  }

  onInstruction(frame: Frame): boolean {
    if (frame !== this.lastFrame) this.reach(this.current, frame);
    return false;
  }

  onNative(caller: Frame, method: Method): void {
    this.onInstruction(caller);
    this.record(this.current, method, Action.Enter);
    this.record(this.current, method, Action.Exit);
  }

  onException(frame: Frame): boolean {
    this.onInstruction(frame);
    this.current.isThrowing = true;
    this.lastFrame = undefined;
    return false;
  }

  /** Stops, and returns the file. */
  finish(): Uint8Array {
    this.stopWatching();
    for (const thread of this.threads.values()) this.reach(thread, undefined);
    const row = (...cells: (string | number)[]): string =>
      cells.map((cell) => printable(String(cell)).replaceAll("\t", " ")).join("\t");
    const methodRow = ([method, id]: [Method, number]): string => {
      const { owner, name, descriptor } = method;
      return row(
        `0x${id.toString(16)}`,
        owner.name,
        name,
        descriptor,
        owner.sourceFile ?? "",
        Math.max(-1, lineNumber(method, 0)),
      );
    };
    const keys = [
      ...[
        "*version",
        VERSION,
        `data-file-overflow=${this.hasOverflowed}`,
        "clock=dual",
        `elapsed-time-usec=${this.now}`,
      ],
      ...[`num-method-calls=${(this.size - HEADER_BYTES) / RECORD_BYTES}`, "clock-call-overhead-nsec=0", "vm=dalvik"],
      ...["*threads", ...[...this.threads.values()].map(({ id, name }) => row(id, name))],
      ...["*methods", ...[...this.methods].map(methodRow), "*end\n"],
    ];
    const text = new TextEncoder().encode(keys.join("\n"));
    const file = new Uint8Array(text.length + this.size);
    file.set(text);
    file.set(new Uint8Array(this.records.buffer, 0, this.size), text.length);
    return file;
  }
}
