// What ends a call into native code. These travel as JavaScript exceptions up to the JNI method that was called, and
// are no Errors, as a JavaScript stack would say nothing of the guest.
import type { MemoryFault } from "../../arm/index.js";

export const enum Signal {
  Illegal = 4,
  Trap = 5,
  Abort = 6,
  Bus = 7,
  Arithmetic = 8,
  Segmentation = 11,
}

export interface NativeFrame {
  /** The file name of the library, or `<unknown>`. */
  readonly library: string;
  /** Relative to the library, as `addr2line` wants it. Undefined in a function that the host provides. */
  readonly address: number | undefined;
  readonly symbol: string | undefined;
  readonly symbolOffset: number;
}

export const addressText = (address: number): string => `0x${BigInt(address).toString(16)}`;

/** Like `libexample.so:0xa024`. */
export function frameLocation({ library, address, symbol }: NativeFrame): string {
  return `${library}:${address === undefined ? symbol : addressText(address)}`;
}

/** Like `crash+0x14`. */
export function frameName({ symbol, symbolOffset }: NativeFrame): string {
  return symbol === undefined ? "<unknown>" : symbolOffset === 0 ? symbol : `${symbol}+${addressText(symbolOffset)}`;
}

export const formatFrames = (frames: readonly NativeFrame[]): string[] =>
  frames.map((frame, i) => `  #${String(i).padStart(2, "0")} ${frameLocation(frame)} ${frameName(frame)}`);

export class NativeCrash {
  /** Innermost first. Each call from the host that the crash ends adds its own. */
  readonly frames: NativeFrame[] = [];

  constructor(
    readonly summary: string,
    readonly detail?: string,
    /** The Java error that it becomes. */
    readonly className: string = "java.lang.Error",
  ) {}

  static ofSignal(signal: number, meaning: string, address?: number, detail?: string): NativeCrash {
    const where = address === undefined ? "" : ` at address ${addressText(address)}`;
    return new NativeCrash(`signal ${signal} (${meaning})${where}`, detail);
  }

  static ofAbort(detail?: string): NativeCrash {
    return NativeCrash.ofSignal(Signal.Abort, "Aborted", undefined, detail);
  }

  static ofFault({ kind, address }: MemoryFault, detail?: string): NativeCrash {
    const [signal, meaning] = FAULTS[kind];
    return NativeCrash.ofSignal(signal, meaning, address, detail);
  }

  /** The guest has reached something that is not there. */
  static ofMissing(message: string): NativeCrash {
    return new NativeCrash(message, undefined, "java.lang.UnsatisfiedLinkError");
  }

  get message(): string {
    const frame = this.frames.find(({ address }) => address !== undefined);
    const where = frame === undefined ? "" : ` [at ${frameLocation(frame)}]`;
    return `${this.summary}${where}${this.detail === undefined ? "" : `: ${this.detail}`}`;
  }
}

const FAULTS: Readonly<Record<MemoryFault["kind"], readonly [Signal, string]>> = {
  unmapped: [Signal.Segmentation, "Address not mapped to object"],
  protected: [Signal.Segmentation, "Invalid permissions for mapped object"],
  misaligned: [Signal.Bus, "Invalid address alignment"],
};
