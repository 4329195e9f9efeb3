// Reads debug_info_item, a small byte-coded program that lists line numbers and local variables.
import type { DexFile } from "./dex-file.js";
import type { DebugEvent, DebugInfo } from "./model.js";

export const enum DebugOpcode {
  EndSequence,
  AdvancePc,
  AdvanceLine,
  StartLocal,
  StartLocalExtended,
  EndLocal,
  RestartLocal,
  SetPrologueEnd,
  SetEpilogueBegin,
  SetFile,
  /** From here on, an opcode advances both the line and the address, and emits a position. */
  FirstSpecial,
}
export const LINE_BASE = -4;
export const LINE_RANGE = 15;

export function readDebugInfo(dex: DexFile, offset: number): DebugInfo | undefined {
  if (offset === 0) return undefined;
  const reader = dex.reader(offset);
  // Indices are stored plus one, so that 0 means none.
  const optional = (kind: "string" | "type"): string | undefined => {
    const index = reader.uleb128();
    return index === 0 ? undefined : dex[kind](index - 1);
  };
  let line = reader.uleb128();
  const parameterNames: (string | undefined)[] = [];
  for (let count = reader.uleb128(); count > 0; count--) parameterNames.push(optional("string"));

  const events: DebugEvent[] = [];
  for (let pc = 0; ;) {
    const opcode: DebugOpcode = reader.u1();
    switch (opcode) {
      case DebugOpcode.EndSequence:
        dex.spend(reader.offset - offset);
        return { parameterNames, events };
      case DebugOpcode.AdvancePc:
        pc += reader.uleb128();
        break;
      case DebugOpcode.AdvanceLine:
        line += reader.sleb128();
        break;
      case DebugOpcode.StartLocal:
      case DebugOpcode.StartLocalExtended:
        events.push({
          pc,
          kind: "startLocal",
          register: reader.uleb128(),
          name: optional("string"),
          type: optional("type"),
          signature: opcode === DebugOpcode.StartLocalExtended ? optional("string") : undefined,
        });
        break;
      case DebugOpcode.EndLocal:
      case DebugOpcode.RestartLocal:
        events.push({
          pc,
          kind: opcode === DebugOpcode.EndLocal ? "endLocal" : "restartLocal",
          register: reader.uleb128(),
        });
        break;
      case DebugOpcode.SetPrologueEnd:
      case DebugOpcode.SetEpilogueBegin:
        events.push({ pc, kind: opcode === DebugOpcode.SetPrologueEnd ? "prologueEnd" : "epilogueBegin" });
        break;
      case DebugOpcode.SetFile:
        events.push({ pc, kind: "sourceFile", name: optional("string") });
        break;
      default: {
        const adjusted = opcode - DebugOpcode.FirstSpecial;
        line += LINE_BASE + (adjusted % LINE_RANGE);
        pc += Math.floor(adjusted / LINE_RANGE);
        events.push({ pc, kind: "line", line });
      }
    }
  }
}

/** The source line of the instruction at `pc`, or -1. */
export function lineAt(info: DebugInfo | undefined, pc: number): number {
  let line = -1;
  for (const event of info?.events ?? []) {
    if (event.pc > pc) break;
    if (event.kind === "line") line = event.line;
  }
  return line;
}
