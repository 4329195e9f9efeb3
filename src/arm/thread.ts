/**
 * The registers of one guest thread. Translated code finds them at a fixed address, so the thread that ran last views
 * that place and every other one a buffer of its own; a switch copies them.
 */
import { State } from "./layout.js";

export type Abi = "armeabi-v7a" | "arm64-v8a";

const TWO_TO_32 = 2 ** 32;

/** General registers are numbered as in the architecture: r0–r14, or x0–x30 with 31 for sp. */
export class GuestThread {
  private readonly parked = new DataView(new ArrayBuffer(State.size));
  private state: DataView = this.parked;
  private readonly is64: boolean;
  private readonly spIndex: number;
  private readonly lrIndex: number;

  constructor(readonly abi: Abi) {
    this.is64 = abi === "arm64-v8a";
    this.spIndex = this.is64 ? 31 : 13;
    this.lrIndex = this.is64 ? 30 : 14;
  }

  /** The low 32 bits, signed. */
  getInt(register: number): number {
    return this.state.getInt32(register * 8, true);
  }

  /** The high 32 bits of an A64 register, signed. */
  getHigh(register: number): number {
    return this.state.getInt32(register * 8 + 4, true);
  }

  /** The whole register, unsigned, for pointers and sizes. Exact up to 2^53; anything larger faults as an address. */
  getPointer(register: number): number {
    const low = this.state.getUint32(register * 8, true);
    const high = this.state.getUint32(register * 8 + 4, true);
    return high === 0 ? low : high * TWO_TO_32 + low;
  }

  /** The whole register, unsigned. */
  getBigInt(register: number): bigint {
    return this.state.getBigUint64(register * 8, true);
  }

  /** Sets the low 32 bits and clears the rest: right for an `int`, a pointer or a size. */
  setInt(register: number, value: number): void {
    this.setLong(register, value, 0);
  }

  /** Sets both halves of an A64 register. AArch32 ignores `high`. */
  setLong(register: number, low: number, high: number): void {
    this.state.setInt32(register * 8, low, true);
    this.state.setInt32(register * 8 + 4, this.is64 ? high : 0, true);
  }

  setBigInt(register: number, value: bigint): void {
    this.state.setBigUint64(register * 8, this.is64 ? value : BigInt.asUintN(32, value), true);
  }

  /** Register s`n`, in the ABI's own numbering. */
  getFloat(n: number): number {
    return this.state.getFloat32(this.vectorOffset(n, 4), true);
  }

  setFloat(n: number, value: number): void {
    this.state.setFloat32(this.vectorOffset(n, 4), value, true);
  }

  /** Register d`n`, in the ABI's own numbering. */
  getDouble(n: number): number {
    return this.state.getFloat64(this.vectorOffset(n, 8), true);
  }

  setDouble(n: number, value: number): void {
    this.state.setFloat64(this.vectorOffset(n, 8), value, true);
  }

  /** One of the four 32-bit lanes of register q`n`, as bits. */
  getLane(n: number, lane: number): number {
    return this.state.getInt32(State.vector + n * 16 + lane * 4, true);
  }

  setLane(n: number, lane: number, bits: number): void {
    this.state.setInt32(State.vector + n * 16 + lane * 4, bits, true);
  }

  get sp(): number {
    return this.getPointer(this.spIndex);
  }

  set sp(address: number) {
    this.setInt(this.spIndex, address);
  }

  get lr(): number {
    return this.getPointer(this.lrIndex);
  }

  set lr(address: number) {
    this.setInt(this.lrIndex, address);
  }

  /** Bit 0 is set in Thumb state, as it is in a function pointer. */
  get pc(): number {
    return this.state.getUint32(State.pc, true);
  }

  set pc(address: number) {
    this.state.setUint32(State.pc, address, true);
    this.state.setInt32(State.atHook, 0, true);
  }

  /** TPIDRURO or TPIDR_EL0. */
  get tls(): number {
    return this.state.getUint32(State.tls, true);
  }

  set tls(address: number) {
    this.state.setUint32(State.tls, address, true);
    this.state.setUint32(State.tls + 4, 0, true);
  }

  /** N, Z, C and V, in bits 3 to 0. */
  get flags(): number {
    const deferred = this.state.getInt32(State.deferred, true);
    const bits = deferred & 32 ? 32 : 64;
    const [x, y] = [0, 8].map((offset) => BigInt.asIntN(bits, this.state.getBigInt64(State.compared + offset, true)));
    const difference = BigInt.asIntN(bits, x - y);
    const compared = [
      difference < 0n,
      x === y,
      BigInt.asUintN(bits, x) >= BigInt.asUintN(bits, y),
      difference !== x - y,
    ];
    return compared.reduce(
      (flags, flag, i) =>
        (flags << 1) | (deferred & (1 << i) ? Number(flag) : this.state.getInt32(State.flags + i * 4, true)),
      0,
    );
  }

  set flags(flags: number) {
    this.state.setInt32(State.deferred, 0, true);
    for (let i = 0; i < 4; i++) this.state.setInt32(State.flags + i * 4, (flags >> (3 - i)) & 1, true);
  }

  /** FPCR, or the control bits of FPSCR: the rounding mode is in bits 23 and 22. */
  get floatControl(): number {
    return this.state.getInt32(State.floatControl, true);
  }

  set floatControl(bits: number) {
    this.state.setInt32(State.floatControl, bits, true);
  }

  /** Finishes a host call: goes on at the link register. */
  returnToCaller(): void {
    this.pc = this.getInt(this.lrIndex);
  }

  /** A copy of every register, for `restore`. */
  save(): Uint8Array {
    return this.bytes().slice();
  }

  restore(saved: Uint8Array): void {
    this.bytes().set(saved);
  }

  /** For the machine: moves the registers to where translated code finds them or, with no argument, out again. */
  moveTo(place: DataView = this.parked): void {
    const registers = this.bytes();
    this.state = place;
    this.restore(registers);
    // Another thread may write to the marked address while this one is away.
    place.setInt32(State.exclusive, 0, true);
  }

  private bytes(): Uint8Array {
    return new Uint8Array(this.state.buffer, 0, State.size);
  }

  private vectorOffset(n: number, size: number): number {
    return State.vector + n * (this.is64 ? 16 : size);
  }
}
