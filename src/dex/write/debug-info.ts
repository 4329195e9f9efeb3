// Writes debug_info_item.
import type { ByteWriter } from "../../java/byte-writer.js";
import { DebugOpcode, LINE_BASE, LINE_RANGE } from "../debug-info.js";
import type { DebugEvent, DebugInfo } from "../model.js";
import type { Pools } from "./pools.js";

function advancePc(out: ByteWriter, distance: number): void {
  out.u1(DebugOpcode.AdvancePc);
  out.uleb128(distance);
}

/** One special opcode, after whatever part of the two steps it cannot take itself. */
function writePosition(out: ByteWriter, pcStep: number, lineStep: number): void {
  const inRange = lineStep >= LINE_BASE && lineStep < LINE_BASE + LINE_RANGE;
  if (!inRange) {
    out.u1(DebugOpcode.AdvanceLine);
    out.sleb128(lineStep);
  }
  const inPlace = DebugOpcode.FirstSpecial + (inRange ? lineStep : 0) - LINE_BASE;
  const special = inPlace + pcStep * LINE_RANGE;
  if (special > 0xff) advancePc(out, pcStep);
  out.u1(special > 0xff ? inPlace : special);
}

/** Indices are stored plus one, so that 0 means none. */
function writeOptional(out: ByteWriter, pools: Pools, pool: "string" | "type", text: string | undefined): void {
  out.uleb128(text === undefined ? 0 : pools[pool](text).index + 1);
}

function writeEvent(out: ByteWriter, pools: Pools, event: Exclude<DebugEvent, { kind: "line" }>): void {
  switch (event.kind) {
    case "startLocal":
      out.u1(event.signature === undefined ? DebugOpcode.StartLocal : DebugOpcode.StartLocalExtended);
      out.uleb128(event.register);
      writeOptional(out, pools, "string", event.name);
      writeOptional(out, pools, "type", event.type);
      if (event.signature !== undefined) writeOptional(out, pools, "string", event.signature);
      return;
    case "endLocal":
    case "restartLocal":
      out.u1(event.kind === "endLocal" ? DebugOpcode.EndLocal : DebugOpcode.RestartLocal);
      return out.uleb128(event.register);
    case "prologueEnd":
      return out.u1(DebugOpcode.SetPrologueEnd);
    case "epilogueBegin":
      return out.u1(DebugOpcode.SetEpilogueBegin);
    case "sourceFile":
      out.u1(DebugOpcode.SetFile);
      return writeOptional(out, pools, "string", event.name);
  }
}

export function writeDebugInfo(out: ByteWriter, pools: Pools, { parameterNames, events }: DebugInfo): void {
  let line = events.find((event) => event.kind === "line")?.line ?? 0;
  out.uleb128(line);
  out.uleb128(parameterNames.length);
  for (const name of parameterNames) writeOptional(out, pools, "string", name);
  let pc = 0;
  for (const event of events) {
    if (event.pc < pc) throw new Error("debug events are not in address order");
    if (event.kind === "line") {
      writePosition(out, event.pc - pc, event.line - line);
      line = event.line;
    } else {
      if (event.pc > pc) advancePc(out, event.pc - pc);
      writeEvent(out, pools, event);
    }
    pc = event.pc;
  }
  out.u1(DebugOpcode.EndSequence);
}
