/**
 * Where things are in a machine's WebAssembly memory. A guest address is an offset in that memory, so the translator's
 * own data lies at the bottom, in pages that the guest can never map. Constant addresses cost translated code no
 * register.
 */

export const PAGE_BITS = 12;
export const PAGE_SIZE = 1 << PAGE_BITS;

/** The registers of the running thread. Other threads keep a copy with the same offsets. */
export const State = {
  /** 32 slots of 8 bytes; slot 31 is the A64 stack pointer. AArch32 uses the low halves of the first 15. */
  general: 0,
  /** 32 slots of 16 bytes. AArch32's S, D and Q registers overlay the first 16. */
  vector: 256,
  /** N, Z, C and V, a word each, holding 0 or 1 unless `deferred` says otherwise. */
  flags: 768,
  tls: 784,
  pc: 792,
  /** The control bits of FPCR or FPSCR. */
  floatControl: 796,
  /** The cumulative bits of FPSR or FPSCR. */
  floatStatus: 800,
  /** FPSCR's own N, Z, C and V, in the top four bits. */
  floatFlags: 804,
  /** APSR.Q, as 0 or 1. */
  saturated: 808,
  /** APSR.GE, each bit widened to a byte. */
  greaterOrEqual: 812,
  /** The address that a load-exclusive marked, or 0. */
  exclusive: 816,
  /** Nonzero if the hook at `pc` has been reported, so that the instruction is to run next. */
  atHook: 820,
  /** Sixteen bytes that are nonzero once a vector operation has saturated: the QC bit. */
  saturation: 832,
  /** The operands of the latest subtraction that set the flags, 8 bytes each. */
  compared: 848,
  /** Bits 0 to 3 mark the flags that are still to be worked out from `compared`. Bit 5 says that it had 32 bits. */
  deferred: 824,
  size: 864,
} as const;

/** Words that translated code, the dispatcher and the host pass to one another. */
export const Control = {
  fuel: 1024,
  /** Nonzero while the WebAssembly stack unwinds: a `Stop`, or `UNWIND`. */
  stop: 1028,
  /** The stub number, the immediate or the kind of access that goes with the stop. */
  detail: 1032,
  faultAddress: 1040,
  /** Where the latest computed jump was, and where it went. */
  jumpSite: 1048,
  jumpTarget: 1052,
  /** Four 16-byte operands of an operation that is computed in TypeScript. */
  operands: 1056,
} as const;

/** Sixteen tables of 256 words, filled in when a CRC instruction is first translated. */
export const CRC_TABLES = 0x1000;

/** A direct-mapped cache from a guest address to its translation: the address, a table slot and an entry number. */
export const ENTRY_CACHE = 0x10_0000;
export const ENTRY_CACHE_BITS = 16;

/**
 * A word for each page of the 32-bit space: the address below which an access that starts in the page must end, or 0.
 * One comparison thus checks the permission, a crossing into the next page and the upper half of a 64-bit address.
 */
export const READ_LIMITS = 0x20_0000;
export const WRITE_LIMITS = 0x60_0000;

/** Host-call stubs are addresses in this range. They hold no code: the dispatcher knows the range. */
export const STUBS = 0xf0_0000;
export const STUB_SIZE = 4;

/** The lowest address that the guest can map. */
export const GUEST_START = 0x100_0000;
