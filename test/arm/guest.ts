// A machine with a stack, and the few instructions that the tests are written in.
import { type Abi, Machine, PAGE_SIZE, Protection, type Stop } from "../../src/arm/index.js";

export const A32 = {
  nop: 0xe320f000,
  increment: 0xe2800001, // add r0, r0, #1
  compareToOne: 0xe3500001, // cmp r0, #1
  load: 0xe5902000, // ldr r2, [r0]
  loadAt: (offset: number) => 0xe5902000 | offset, // ldr r2, [r0, #offset]
  store: 0xe5801000, // str r1, [r0]
  loadExclusive: 0xe1901f9f, // ldrex r1, [r0]
  storeExclusive: 0xe1802f91, // strex r2, r1, [r0]
  push: 0xe92d4010, // push {r4, lr}
  pop: 0xe8bd4010, // pop {r4, lr}
  jump: 0xe12fff10, // bx r0
  callSecond: 0xe12fff31, // blx r1
  return: 0xe12fff1e, // bx lr
  branchIfNotEqual: (words: number) => 0x1a000000 | ((words - 2) & 0xffffff),
  call: (words: number) => 0xeb000000 | ((words - 2) & 0xffffff),
  svc5: 0xef000005,
  breakpoint7: 0xe1200077,
  undefined: 0xe7f000f0,
  readTls: 0xee1d0f70, // mrc p15, 0, r0, c13, c0, 3
  setFloatControl: 0xeee10a10, // vmsr fpscr, r0
  divide: 0xee800b01, // vdiv.f64 d0, d0, d1
};

export const A64: typeof A32 = {
  nop: 0xd503201f,
  increment: 0x11000400, // add w0, w0, #1
  compareToOne: 0x7100041f, // cmp w0, #1
  load: 0xb9400002, // ldr w2, [x0]
  loadAt: (offset) => 0xb9400002 | (offset << 8), // ldr w2, [x0, #offset]
  store: 0xb9000001, // str w1, [x0]
  loadExclusive: 0x885f7c01, // ldxr w1, [x0]
  storeExclusive: 0x88027c01, // stxr w2, w1, [x0]
  push: 0xa9bf7bfd, // stp x29, x30, [sp, #-16]!
  pop: 0xa8c17bfd, // ldp x29, x30, [sp], #16
  jump: 0xd61f0000, // br x0
  callSecond: 0xd63f0020, // blr x1
  return: 0xd65f03c0,
  branchIfNotEqual: (words) => 0x54000001 | ((words & 0x7ffff) << 5),
  call: (words) => 0x94000000 | (words & 0x3ffffff),
  svc5: 0xd40000a1,
  breakpoint7: 0xd42000e0,
  undefined: 0,
  readTls: 0xd53bd040, // mrs x0, tpidr_el0
  setFloatControl: 0xd51b4400, // msr fpcr, x0
  divide: 0x1e611800, // fdiv d0, d0, d1
};

export class Guest {
  readonly machine;
  readonly thread;
  readonly done;
  /** The stack's lowest address. Nothing is mapped below it. */
  readonly stack;

  constructor(abi: Abi) {
    this.machine = new Machine(abi, { memorySize: 32 << 20 });
    this.thread = this.machine.createThread();
    this.done = this.machine.createStub();
    this.stack = this.machine.memory.allocate(PAGE_SIZE);
  }

  /** Puts code in a page of its own. */
  place(words: readonly number[]): number {
    const address = this.machine.memory.allocate(PAGE_SIZE, Protection.ReadExecute);
    this.machine.memory.patch(address, new Uint8Array(Uint32Array.from(words).buffer));
    return address;
  }

  call(entry: number, ...args: number[]): Stop {
    const { thread } = this;
    args.forEach((value, n) => thread.setInt(n, value));
    [thread.sp, thread.lr, thread.pc] = [this.stack + PAGE_SIZE, this.done, entry];
    return this.machine.run(thread, 100_000);
  }

  faultOf(entry: number, ...args: number[]): unknown[] {
    this.machine.fault = undefined;
    this.call(entry, ...args);
    const { address, access, kind } = this.machine.fault ?? {};
    return [address, access, kind, this.thread.pc];
  }
}
