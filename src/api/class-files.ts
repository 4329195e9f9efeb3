// Converts the class files that turn up while a program runs.
import { DexFile } from "../dex/dex-file.js";
import { writeDex } from "../dex/write/write-dex.js";
import { convertClass } from "../dx/index.js";

/** A class comes without its nestmates, so it cannot be given bridges to them; our VM knows nests itself. */
export function convertClassFile(bytes: Uint8Array): { dex: DexFile; type: string } {
  const classes = convertClass(bytes, { keepNestAccess: true });
  const { type } = classes[0];
  return { dex: new DexFile(writeDex(classes, { allowAnyName: true }), `${type.slice(1, -1)}.class`), type };
}
