// Inflater and Deflater stand on pako, a port of zlib. The host's zlib will not do: Node's cannot be stepped
// synchronously, and being Chromium's fork it compresses to other bytes than those that Java programs get.
import * as pako from "pako";
import { NewException, type ByteArray, type JavaObject, type NativeTable, type Vm } from "../../vm/index.js";
import type { Library } from "../library.js";
import { arrayRange, memoryRange } from "../io/byte-ranges.js";

const WINDOW_BITS = 15;
const DEFLATED = 8;
const MEMORY_LEVEL = 8;
/** About what a stream holds, for the heap's accounts. */
const STREAM_BYTES = 1 << 18;

const TICKS_PER_BYTE = 16;

type Step = (self: JavaObject, stream: pako.ZStream, ...settings: number[]) => [finished: boolean, flag: boolean];

/** The natives that both classes have. `name` starts the four that run a step, by where input and output lie. */
function streamNatives(
  vm: Vm,
  library: Library,
  name: string,
  operations: {
    open(stream: pako.ZStream, ...settings: number[]): number;
    setDictionary(stream: pako.ZStream, dictionary: Uint8Array): number;
    reset(stream: pako.ZStream): number;
    step: Step;
  },
): NativeTable {
  const streams = new Map<bigint, pako.ZStream>();
  let lastHandle = 0n;

  function streamOf(handle: bigint): pako.ZStream {
    const stream = streams.get(handle);
    if (stream === undefined) throw new NewException("java.lang.NullPointerException", "the stream has been closed");
    return stream;
  }

  function check(stream: pako.ZStream, status: number): void {
    if (status !== pako.Z_OK) throw new NewException("java.lang.IllegalArgumentException", stream.msg || undefined);
  }

  /** Takes a buffer off the front of a native's arguments. */
  const takers = {
    Bytes: (args: unknown[]) => arrayRange(...(args.splice(0, 3) as [ByteArray, number, number])),
    Buffer: (args: unknown[]) => memoryRange(library, ...(args.splice(0, 2) as [bigint, number])),
  };
  const natives: Record<string, NativeTable[string]> = {};
  for (const [from, takeInput] of Object.entries(takers)) {
    for (const [to, takeOutput] of Object.entries(takers)) {
      natives[name + from + to] = (self: JavaObject, handle: bigint, ...args: number[]) => {
        const stream = streamOf(handle);
        stream.input = takeInput(args);
        stream.output = takeOutput(args) as Uint8Array<ArrayBuffer>;
        stream.avail_in = stream.input.length;
        stream.avail_out = stream.output.length;
        stream.next_in = stream.next_out = 0;
        const [finished, flag] = operations.step(self, stream, ...args);
        vm.state.spend((stream.next_in + stream.next_out) * TICKS_PER_BYTE);
        const counts = BigInt(stream.next_in) | (BigInt(stream.next_out) << 31n);
        return BigInt.asIntN(64, counts | (BigInt(finished) << 62n) | (BigInt(flag) << 63n));
      };
    }
  }

  const setDictionary = (handle: bigint, bytes: Uint8Array): void =>
    check(streamOf(handle), operations.setDictionary(streamOf(handle), bytes));
  return {
    ...natives,
    init(...settings: number[]) {
      const stream = new pako.ZStream();
      check(stream, operations.open(stream, ...settings));
      vm.state.spend(STREAM_BYTES);
      streams.set(++lastHandle, stream);
      return lastHandle;
    },
    "setDictionary(J[BII)V": (handle, array, offset, length) =>
      setDictionary(handle, arrayRange(array, offset, length)),
    setDictionaryBuffer: (handle, address, length) => setDictionary(handle, memoryRange(library, address, length)),
    "getAdler(J)I": (handle) => streamOf(handle).adler | 0,
    "reset(J)V": (handle) => void operations.reset(streamOf(handle)),
    "end(J)V": (handle) => void streams.delete(handle),
  };
}

const windowBits = (raw: number): number => (raw ? -WINDOW_BITS : WINDOW_BITS);

export const inflaterNatives = (vm: Vm, library: Library): NativeTable =>
  streamNatives(vm, library, "inflate", {
    open: (stream, raw) => pako.zlibInflateInit2(stream, windowBits(raw)),
    setDictionary: pako.zlibInflateSetDictionary,
    reset: pako.zlibInflateReset,
    step(self, stream) {
      const status = pako.zlibInflate(stream, pako.Z_SYNC_FLUSH);
      if (status >= 0 || status === pako.Z_BUF_ERROR)
        return [status === pako.Z_STREAM_END, status === pako.Z_NEED_DICT];
      const inflater = vm.boot.load("Ljava/util/zip/Inflater;");
      inflater.field("inputConsumed").set(self, stream.next_in);
      inflater.field("outputConsumed").set(self, stream.next_out);
      throw new NewException("java.util.zip.DataFormatException", stream.msg);
    },
  });

function openDeflater(stream: pako.ZStream, level: number, strategy: number, raw: number): number {
  const classicHash = true;
  return pako.zlibDeflateInit2(
    stream,
    level,
    DEFLATED,
    windowBits(raw),
    MEMORY_LEVEL,
    strategy as pako.Z_Strategy,
    classicHash,
  );
}

/** The fields of a deflater's state that its level and strategy decide. */
const TUNING = ["level", "strategy", "good_match", "nice_match", "max_lazy_match", "max_chain_length"];
/** Levels of one kind share an algorithm. */
const kindOf = (level: number): number => (level === 0 ? 0 : level < 4 ? 1 : 2);
const NOT_STARTED = -2;

/** zlib's deflateParams, which pako lacks. Returns false if it needs more room for output first. */
export function retune(stream: pako.ZStream, level: number, strategy: number): boolean {
  const model = new pako.ZStream();
  if (openDeflater(model, level, strategy, 1) !== pako.Z_OK)
    throw new NewException("java.lang.IllegalArgumentException");
  const { state } = stream;
  if (
    state.last_flush !== NOT_STARTED &&
    (state.strategy !== strategy || kindOf(state.level) !== kindOf(model.state.level))
  ) {
    pako.zlibDeflate(stream, pako.Z_BLOCK);
    if (stream.avail_in + state.strstart - state.block_start + state.lookahead > 0) return false;
  }
  // Storing keeps no hash table, so what is in it may be stale.
  if (state.level === 0) state.head.fill(0);
  for (const field of TUNING) state[field] = model.state[field];
  return true;
}

export const deflaterNatives = (vm: Vm, library: Library): NativeTable =>
  streamNatives(vm, library, "deflate", {
    open: openDeflater,
    setDictionary: pako.zlibDeflateSetDictionary,
    reset: pako.zlibDeflateReset,
    step(_, stream, flush, settings) {
      if (settings & 1) return [false, !retune(stream, settings >> 3, (settings >> 1) & 3)];
      return [pako.zlibDeflate(stream, flush as pako.Z_FlushMode) === pako.Z_STREAM_END, false];
    },
  });
