// Chooses a file for each class. A class's name is an input's text: it may climb out of a folder, be too long for a file
// system, or differ from another only in case, as obfuscators like to arrange.

const MAX_SEGMENT = 60;
const MAX_SEGMENTS = 16;
const MAX_ASCII_SEGMENT = 200;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

function safeSegment(segment: string): string {
  const safe = segment.replace(/[^\p{L}\p{N}_$-]/gu, "_");
  // A character may take four bytes of the 255 that a name can have.
  const cut = /^[ -~]*$/.test(safe) ? safe.slice(0, MAX_ASCII_SEGMENT) : [...safe].slice(0, MAX_SEGMENT).join("");
  return cut === "" || WINDOWS_DEVICE.test(cut) ? `${cut}_` : cut;
}

export class SmaliPaths {
  /** How often each path has been chosen, by its folded case. */
  private readonly uses = new Map<string, number>();

  /** A relative path that starts with `prefix`, and has not been given before. */
  pathOf(type: string, prefix: string): string {
    const stem = prefix + type.slice(1, -1).split("/").slice(-MAX_SEGMENTS).map(safeSegment).join("/");
    const key = stem.normalize().toLowerCase();
    const earlier = this.uses.get(key) ?? 0;
    this.uses.set(key, earlier + 1);
    return `${stem}${earlier === 0 ? "" : `.${earlier}`}.smali`;
  }
}
