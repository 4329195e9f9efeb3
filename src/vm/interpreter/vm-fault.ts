import type { Frame } from "../runtime/frame.js";

const FRAMES_SHOWN = 12;

/** A failure of the VM itself, or of code that ran unverified. The VM cannot go on after one. */
export class VmFault extends Error {
  override readonly name: string = "VmFault";

  constructor(problem: string, top: Frame | undefined, cause?: unknown) {
    const lines = [problem];
    for (let frame = top; frame !== undefined && lines.length <= FRAMES_SHOWN; frame = frame.caller) {
      const place = frame.body === undefined ? "" : ` at offset 0x${frame.pc.toString(16)}`;
      if (frame.method !== undefined) lines.push(`  in ${frame.method.toString()}${place}`);
    }
    super(lines.join("\n"), { cause });
  }

  static of(error: unknown, top: Frame | undefined): VmFault {
    if (error instanceof VmFault) return error;
    return new VmFault(error instanceof Error ? error.message : String(error), top, error);
  }
}
