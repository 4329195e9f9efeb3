// Converts the class files that turn up while a program runs.
import { writeDex } from "../../dex/write/write-dex.js";
import { Arena, convertClass } from "../../dx/index.js";

/** A class comes without its nestmates, so it cannot be given bridges to them; our VM knows nests itself. */
export function convertClassFile(bytes: Uint8Array): { dex: Uint8Array; type: string } {
  const classes = convertClass(bytes, { keepNestAccess: true, arena: new Arena() });
  return { dex: writeDex(classes, { allowAnyName: true }), type: classes[0].type };
}
