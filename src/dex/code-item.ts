// Reads code_item: a method's registers, instructions and try table.
import { InputError, hex } from "../java/input-error.js";
import type { DexFile } from "./dex-file.js";
import type { Handler, TryRange } from "./model.js";

export interface CodeItem {
  readonly registers: number;
  readonly ins: number;
  readonly outs: number;
  readonly debugInfoOffset: number;
  /** A view into the file. */
  readonly units: Uint16Array;
  readonly tries: readonly TryRange[];
}

/** More than the 64 KiB that try_items can address could hold, unless its lists overlap. */
const MAX_HANDLERS = 0x20000;
const NO_TRIES: readonly TryRange[] = [];
const NO_HANDLERS: readonly Handler[] = [];

function readHandlers(dex: DexFile, offset: number): Handler[] {
  const reader = dex.reader(offset);
  const size = reader.sleb128();
  const handlers: Handler[] = [];
  for (let i = 0; i < Math.abs(size); i++) handlers.push({ type: dex.type(reader.uleb128()), pc: reader.uleb128() });
  if (size <= 0) handlers.push({ type: undefined, pc: reader.uleb128() });
  return handlers;
}

function readTries(dex: DexFile, offset: number, count: number): TryRange[] {
  const reader = dex.reader(offset);
  const handlersAt = offset + 8 * count;
  const shared = new Map<number, Handler[]>();
  const tries: TryRange[] = [];
  let decoded = 0;
  for (let i = 0; i < count; i++) {
    const start = reader.u4();
    const end = start + reader.u2();
    const listAt = handlersAt + reader.u2();
    const handlers = shared.get(listAt) ?? readHandlers(dex, listAt);
    if (!shared.has(listAt)) decoded += handlers.length;
    if (decoded > MAX_HANDLERS) throw new InputError(`the try table at offset ${hex(offset)} has too many handlers`);
    shared.set(listAt, handlers);
    dex.spend(1 + (handlers.length >> 2));
    tries.push({ start, end, handlers });
  }
  return tries;
}

export function readCodeItem(dex: DexFile, offset: number): CodeItem {
  if (offset % 4 !== 0) throw new InputError(`the code at offset ${hex(offset)} is not aligned`);
  const reader = dex.reader(offset);
  const registers = reader.u2();
  const ins = reader.u2();
  const outs = reader.u2();
  const tryCount = reader.u2();
  const debugInfoOffset = reader.u4();
  const length = reader.u4();
  const units = new Uint16Array(dex.bytes.buffer, dex.bytes.byteOffset + reader.skip(2 * length), length);
  dex.spend(length);
  const tries = tryCount === 0 ? NO_TRIES : readTries(dex, reader.offset + 2 * (length % 2), tryCount);
  return { registers, ins, outs, debugInfoOffset, units, tries };
}

/** The handlers that cover `pc`, in the order to try them. */
export function handlersAt(tries: readonly TryRange[], pc: number): readonly Handler[] {
  for (let low = 0, high = tries.length - 1; low <= high;) {
    const middle = (low + high) >>> 1;
    if (pc < tries[middle].start) high = middle - 1;
    else if (pc >= tries[middle].end) low = middle + 1;
    else return tries[middle].handlers;
  }
  return NO_HANDLERS;
}
