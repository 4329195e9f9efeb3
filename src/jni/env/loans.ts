// The copies of arrays and strings that native code is lent. Java's objects are not in guest memory, so nothing can be
// pinned; with -Xjniopts:forcecopy each copy also gets guards, which are checked when it comes back.
import { type JavaObject, NewException } from "../../vm/index.js";
import { addressText } from "../process/crash.js";
import type { JavaVm } from "./java-vm.js";

const GUARD_SIZE = 256;
const GUARD_BYTE = 0xd5;
const POISON_BYTE = 0xdd;

export interface Loan {
  readonly owner: JavaObject;
  readonly address: number;
  readonly size: number;
  /** How many times it has been handed out and not given back. */
  users: number;
  /** With guards, what a copy that must not change began as. */
  original: Uint8Array | undefined;
}

export class Loans {
  private readonly loans = new Map<number, Loan>();
  private readonly guardSize: number;

  constructor(private readonly jni: JavaVm) {
    this.guardSize = jni.checker && jni.options.forceCopy ? GUARD_SIZE : 0;
  }

  /** Room for `size` bytes, which the caller fills. `isCopy` is the function's `jboolean*`. */
  lend(owner: JavaObject, size: number, isCopy: number): Loan {
    const { heap, memory, vm } = this.jni.process;
    memory.writeOptional("b", isCopy, 1);
    const block = heap.allocate(size + 2 * this.guardSize);
    if (block === 0)
      throw new NewException("java.lang.OutOfMemoryError", `no native memory for a copy of ${size} bytes`);
    if (this.guardSize > 0) memory.guest.fill(block, GUARD_BYTE, size + 2 * this.guardSize);
    vm.state.spend(size >> 2);
    const loan = { owner, address: block + this.guardSize, size, users: 1, original: undefined };
    this.loans.set(loan.address, loan);
    return loan;
  }

  /** Marks a filled copy as one that native code may only read. Returns its address. */
  freeze(loan: Loan): number {
    if (this.guardSize > 0) loan.original = this.bytesOf(loan).slice();
    return loan.address;
  }

  private bytesOf({ address, size }: Loan): Uint8Array {
    return this.jni.process.memory.guest.bytes.subarray(address, address + size);
  }

  /** The loan that is being given back; undefined, which is let pass without CheckJNI, if there is no such loan. */
  find(owner: JavaObject | null, address: number): Loan | undefined {
    const { checker } = this.jni;
    const loan = this.loans.get(address);
    if (loan === undefined) checker?.warn(`${addressText(address)} was not obtained from JNI, or has been released`);
    else if (loan.owner !== owner) checker?.warn(`${addressText(address)} belongs to another object`);
    else if (this.guardSize > 0) this.checkGuards(loan);
    return loan;
  }

  end(loan: Loan): void {
    if (--loan.users > 0) return;
    if (this.guardSize > 0) this.bytesOf(loan).fill(POISON_BYTE);
    this.loans.delete(loan.address);
    this.jni.process.heap.release(loan.address - this.guardSize);
  }

  private checkGuards(loan: Loan): void {
    const { checker, process } = this.jni;
    const { address, size, original } = loan;
    for (const start of [-GUARD_SIZE, size]) {
      const index = process.memory.guest.view(address + start, GUARD_SIZE).findIndex((byte) => byte !== GUARD_BYTE);
      const side = start < 0 ? "before" : "after";
      if (index >= 0)
        checker?.warn(`guard pattern ${side} a buffer of ${size} bytes was disturbed at offset ${start + index}`);
    }
    if (original !== undefined && this.bytesOf(loan).some((byte, i) => byte !== original[i])) {
      checker?.warn("a buffer that may only be read was modified");
    }
  }
}
