// Writes code_item, with the pools' indices filled in.
import type { ByteWriter } from "../../java/byte-writer.js";
import { InputError } from "../../java/input-error.js";
import { decodeInstructions } from "../instruction.js";
import type { Code, Handler, TryRange } from "../model.js";
import { opcodeNamed } from "../opcodes.js";
import { CONST_STRING, CONST_STRING_JUMBO, widenStrings } from "./jumbo-strings.js";
import type { Id, Pools } from "./pools.js";
import { SharedItems } from "./section.js";

const MAX_SHORT = 0xffff;
const TRY_ITEM_SIZE = 8;
/** Where debug_info_off lies in a code_item. */
export const DEBUG_INFO_FIELD = 8;
const CONST_METHOD_TYPE = opcodeNamed("const-method-type").value;

/** The code with room for each of its string indices. */
export function fitStrings(code: Code, targets: readonly Id[], forceJumbo: boolean): Code {
  let widened: Set<number> | undefined;
  for (let i = 0; i < targets.length; i++) {
    if (!forceJumbo && targets[i].index <= MAX_SHORT) continue;
    const { pc } = code.references[i];
    if ((code.units[pc] & 0xff) === CONST_STRING) (widened ??= new Set()).add(pc);
  }
  return widened === undefined ? code : widenStrings(code, widened);
}

/** Cuts ranges that are too long for a try_item's 16-bit length, between instructions. */
function fitTries({ tries, units }: Code): readonly TryRange[] {
  if (tries.every(({ start, end }) => end > start && end - start <= MAX_SHORT)) return tries;
  const addresses = decodeInstructions(units).map(({ pc }) => pc);
  const fitted: TryRange[] = [];
  for (const { start, end, handlers } of tries) {
    let from = start;
    while (end - from > MAX_SHORT && from < units.length) {
      const reach = from + MAX_SHORT;
      const cut = addresses.findLast((pc) => pc > from && pc <= reach);
      fitted.push({ start: from, end: cut ?? reach, handlers });
      from = cut ?? addresses.find((pc) => pc > reach) ?? end;
    }
    if (end > from) fitted.push({ start: from, end, handlers });
  }
  return fitted;
}

function writeHandlers(out: ByteWriter, pools: Pools, handlers: readonly Handler[]): void {
  const catchesAll = handlers.at(-1)?.type === undefined;
  out.sleb128(catchesAll ? 1 - handlers.length : handlers.length);
  for (const { type, pc } of handlers) {
    if (type !== undefined) out.uleb128(pools.type(type).index);
    out.uleb128(pc);
  }
}

function writeTries(out: ByteWriter, pools: Pools, tries: readonly TryRange[]): void {
  out.align(4);
  const table = out.skip(TRY_ITEM_SIZE * tries.length);
  // The lists follow their count, which is known only when equal ones have been shared.
  const start = out.length;
  const shared = new SharedItems(out);
  const offsets = tries.map(({ handlers }) => {
    const at = out.length;
    writeHandlers(out, pools, handlers);
    return shared.share(at) - start;
  });
  const lists = out.bytes().slice(start);
  out.truncate(start);
  out.uleb128(new Set(offsets).size);
  const countSize = out.length - start;
  out.append(lists);
  tries.forEach((range, i) => {
    if (countSize + offsets[i] > MAX_SHORT) throw new InputError("its exception handlers take more than 64 KiB");
    const item = table + TRY_ITEM_SIZE * i;
    out.setU4(item, range.start);
    out.setU2(item + 4, range.end - range.start);
    out.setU2(item + 6, countSize + offsets[i]);
  });
}

/** Leaves debug_info_off as 0. */
export function writeCodeItem(out: ByteWriter, pools: Pools, code: Code, targets: readonly Id[]): void {
  const { units, references } = code;
  const tries = fitTries(code);
  if (code.registers > MAX_SHORT) throw new InputError(`it needs ${code.registers} registers; 65535 is the most`);
  if (tries.length > MAX_SHORT) throw new InputError(`it has ${tries.length} try ranges; 65535 is the most`);
  out.u2(code.registers);
  out.u2(code.ins);
  out.u2(code.outs);
  out.u2(tries.length);
  out.u4(0);
  out.u4(units.length);
  const start = out.skip(2 * units.length);
  for (let pc = 0; pc < units.length; pc++) out.setU2(start + 2 * pc, units[pc]);
  for (let i = 0; i < references.length; i++) {
    const { pc, kind } = references[i];
    const opcode = units[pc] & 0xff;
    const isSecondIndex = kind === "proto" && opcode !== CONST_METHOD_TYPE;
    if (opcode === CONST_STRING_JUMBO) out.setU4(start + 2 * pc + 2, targets[i].index);
    else out.setU2(start + 2 * pc + (isSecondIndex ? 6 : 2), targets[i].index);
  }
  if (tries.length > 0) writeTries(out, pools, tries);
}
