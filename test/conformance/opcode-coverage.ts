import { readFileSync } from "node:fs";
import { readDexFiles } from "../../src/api/dex-files.js";
import { readClassData } from "../../src/dex/class-data.js";
import { readCodeItem } from "../../src/dex/code-item.js";
import { decodeInstructions } from "../../src/dex/instruction.js";
import { OPCODES } from "../../src/dex/opcodes.js";
import { nodeZlib } from "../../src/node/zlib.js";

/** The names of the opcodes that occur in none of the files. */
export function opcodesAbsentFrom(...paths: string[]): string[] {
  const absent = new Set(OPCODES.flatMap((opcode) => opcode?.name ?? []));
  for (const dex of paths.flatMap((path) => readDexFiles(readFileSync(path), path, nodeZlib))) {
    for (let index = 0; index < dex.classDefs.count; index++) {
      const { directMethods, virtualMethods } = readClassData(dex, dex.classDef(index).classDataOffset);
      for (const { codeOffset } of [...directMethods, ...virtualMethods]) {
        if (codeOffset === 0) continue;
        for (const { opcode } of decodeInstructions(readCodeItem(dex, codeOffset).units)) absent.delete(opcode.name);
      }
    }
  }
  return [...absent];
}
