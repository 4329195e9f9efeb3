// libz, on the port of zlib that java.util.zip uses. A `z_stream` is copied in and out around each step.
import * as pako from "pako";
import { adler32, sumOfBytes } from "../../java/checksums.js";
import { retune } from "../../natives/zip/zlib-streams.js";
import { fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";
import type { Exports } from "./exports.js";

/** The three members for an allocator are left as they are, and go unused. */
const Z_STREAM = "puppupppppplp";
const enum Member {
  NextIn,
  AvailableIn,
  TotalIn,
  NextOut,
  AvailableOut,
  TotalOut,
  Message,
  State,
  DataType = 11,
  Checksum,
}

const VERSION = "1.3.1";
const WINDOW_BITS = 15;
const DEFLATED = 8;
const MEMORY_LEVEL = 8;
/** From Z_NEED_DICT, which is 2, downwards. */
// prettier-ignore
const ERRORS = [
  "need dictionary", "stream end", "", "file error", "stream error", "data error", "insufficient memory", "buffer error",
  "incompatible version",
];

const bound = (size: number): number => size + (size >>> 12) + (size >>> 14) + (size >>> 25) + 13;

type Step = (stream: pako.ZStream) => number;

const startDeflate =
  (level: number, method = DEFLATED, bits = WINDOW_BITS, memoryLevel = MEMORY_LEVEL, strategy = 0): Step =>
  (stream) =>
    pako.zlibDeflateInit2(stream, level, method, bits, memoryLevel, strategy as pako.Z_Strategy, true);
const startInflate =
  (bits = WINDOW_BITS): Step =>
  (stream) =>
    pako.zlibInflateInit2(stream, bits);

export function zlibExports(process: GuestProcess): Exports {
  const { memory, vm } = process;
  const streams = new Map<number, pako.ZStream>();

  function runOn(stream: pako.ZStream, step: Step, from: number, size: number, to: number, room: number): number {
    stream.input = memory.guest.view(from, size);
    stream.output = memory.guest.view(to, room, "write") as Uint8Array<ArrayBuffer>;
    Object.assign(stream, { next_in: 0, avail_in: size, next_out: 0, avail_out: room });
    const status = step(stream);
    vm.state.spend(16 * (stream.next_in + stream.next_out));
    return status;
  }

  /** Only the steps that move data may look at the buffers, which need not be set for the others. */
  function perform(address: number, step: Step, movesData: boolean = false): number {
    const stream = streams.get(address);
    if (stream === undefined) return pako.Z_STREAM_ERROR;
    const members = memory.readStruct(Z_STREAM, address);
    const [from, size, , to, room] = movesData ? members : [0, 0, 0, 0, 0];
    const status = runOn(stream, step, from, size, to, room);
    const changes = {
      [Member.TotalIn]: stream.total_in,
      [Member.TotalOut]: stream.total_out,
      [Member.Message]: stream.msg ? process.constant(stream.msg) : 0,
      [Member.State]: stream.state ? address : 0,
      [Member.DataType]: stream.data_type,
      [Member.Checksum]: stream.adler >>> 0,
    };
    const moves = {
      [Member.NextIn]: from + stream.next_in,
      [Member.AvailableIn]: stream.avail_in,
      [Member.NextOut]: to + stream.next_out,
      [Member.AvailableOut]: stream.avail_out,
    };
    memory.writeStruct(Z_STREAM, address, Object.assign(members, changes, movesData && moves));
    if (!stream.state) streams.delete(address);
    return status;
  }

  const open = (address: number, start: Step): number => (
    streams.set(address, new pako.ZStream()),
    perform(address, start)
  );

  function wholeBuffer(start: Step, finish: Step, to: number, length: number, from: number, size: number): number {
    const stream = new pako.ZStream();
    const status = start(stream) || runOn(stream, finish, from, size, to, memory.read("p", length));
    memory.write("p", length, stream.next_out);
    if (status === pako.Z_STREAM_END) return pako.Z_OK;
    const isCutShort = status === pako.Z_NEED_DICT || (status === pako.Z_BUF_ERROR && stream.avail_out > 0);
    return isCutShort ? pako.Z_DATA_ERROR : status || pako.Z_BUF_ERROR;
  }

  const compress = (to: number, length: number, from: number, size: number, level: number = -1): number =>
    wholeBuffer(startDeflate(level), (stream) => pako.zlibDeflate(stream, pako.Z_FINISH), to, length, from, size);
  const checksum = (initial: number, sum: (bytes: Uint8Array, start: number) => number) =>
    fn("p:upu", (start, from, size) => (from === 0 ? initial : sum(memory.guest.view(from, size), start) >>> 0));
  const simple = (step: Step) => fn("i:p", (address) => perform(address, step));
  const withDictionary = (set: (stream: pako.ZStream, dictionary: Uint8Array) => number) =>
    fn("i:ppu", (address, from, size) =>
      perform(address, (stream) => set(stream, memory.guest.view(from, size).slice())),
    );

  return {
    zlibVersion: fn("p:", () => process.constant(VERSION)),
    zError: fn("p:i", (status) => process.constant(ERRORS[2 - status] ?? "")),
    "crc32 crc32_z": checksum(0, (bytes, start) => vm.host.zlib.crc32(bytes, start)),
    "adler32 adler32_z": checksum(1, (bytes, start) => sumOfBytes(adler32, bytes, start)),
    compress: fn("i:pppp", compress),
    compress2: fn("i:ppppi", compress),
    compressBound: fn("p:p", bound),
    uncompress: fn("i:pppp", (...buffers) =>
      wholeBuffer(startInflate(), (stream) => pako.zlibInflate(stream, pako.Z_FINISH), ...buffers),
    ),

    deflateInit_: fn("i:pi", (address, level) => open(address, startDeflate(level))),
    deflateInit2_: fn("i:piiiii", (address, ...settings) => open(address, startDeflate(...settings))),
    deflate: fn("i:pi", (address, flush) =>
      perform(address, (stream) => pako.zlibDeflate(stream, flush as pako.Z_FlushMode), true),
    ),
    deflateParams: fn("i:piu", (address, level, strategy) => {
      if (level < -1 || level > 9 || strategy > 4) return pako.Z_STREAM_ERROR;
      return perform(address, (stream) => (retune(stream, level, strategy) ? pako.Z_OK : pako.Z_BUF_ERROR), true);
    }),
    // zlib's bound for any settings, with room for a gzip header.
    deflateBound: fn("p:pp", (_, size) => size + (size >>> 3) + (size >>> 6) + 25),
    deflateSetDictionary: withDictionary(pako.zlibDeflateSetDictionary),
    deflateReset: simple(pako.zlibDeflateReset),
    deflateEnd: simple(pako.zlibDeflateEnd),

    inflateInit_: fn("i:p", (address) => open(address, startInflate())),
    inflateInit2_: fn("i:pi", (address, bits) => open(address, startInflate(bits))),
    inflate: fn("i:pi", (address, flush) =>
      perform(address, (stream) => pako.zlibInflate(stream, flush as pako.Z_FlushMode), true),
    ),
    inflateSetDictionary: withDictionary(pako.zlibInflateSetDictionary),
    inflateReset: simple(pako.zlibInflateReset),
    inflateReset2: fn("i:pi", (address, bits) => perform(address, (stream) => pako.zlibInflateReset2(stream, bits))),
    inflateEnd: simple(pako.zlibInflateEnd),
  };
}
