// The machine's contract with its host. Words are assembled from the Arm Architecture Reference Manual's encodings.
import { describe, expect, test } from "vitest";
import { type GuestThread, MemoryFault, PAGE_SIZE, Protection, Stop } from "../../src/arm/index.js";
import { A32, A64, Guest } from "./guest.js";

describe.each([
  ["armeabi-v7a", A32],
  ["arm64-v8a", A64],
] as const)("%s", (abi, op) => {
  test("calls guest code and comes back", () => {
    const guest = new Guest(abi);
    expect(guest.call(guest.place([op.increment, op.return]), 41)).toBe(Stop.HostCall);
    expect([guest.machine.stub, guest.thread.getInt(0)]).toEqual([guest.machine.stubAt(guest.done), 42]);
  });

  test("stops for svc, breakpoints and undefined instructions", () => {
    const guest = new Guest(abi);
    const { machine, thread } = guest;
    const code = guest.place([op.increment, op.svc5, op.breakpoint7, op.undefined]);
    expect([guest.call(code, 1), machine.immediate, thread.pc, thread.getInt(0)]).toEqual([
      Stop.SupervisorCall,
      5,
      code + 8,
      2,
    ]);
    expect([machine.run(thread, 10), machine.immediate, thread.pc]).toEqual([Stop.Breakpoint, 7, code + 8]);
    expect([guest.call(code + 12), thread.pc]).toEqual([Stop.IllegalInstruction, code + 12]);
  });

  test("reports the address, kind and pc of a fault", () => {
    const guest = new Guest(abi);
    const { memory } = guest.machine;
    const code = guest.place([op.nop, op.load, op.store, op.return]);
    const page = memory.allocate(2 * PAGE_SIZE);
    memory.unmap(page + PAGE_SIZE, PAGE_SIZE);
    expect(guest.faultOf(code, 0x42)).toEqual([0x42, "read", "unmapped", code + 4]);
    expect(guest.faultOf(code, -2)).toEqual([0xffff_fffe, "read", "unmapped", code + 4]);
    expect(guest.faultOf(code, code)).toEqual([code, "write", "protected", code + 8]);
    expect(guest.faultOf(code, page + PAGE_SIZE - 3)).toEqual([page + PAGE_SIZE, "read", "unmapped", code + 4]);
    expect(guest.call(code, page + PAGE_SIZE - 4)).toBe(Stop.HostCall);
    expect(guest.faultOf(page)).toEqual([page, "execute", "protected", page]);
    expect(guest.faultOf(0)).toEqual([0, "execute", "unmapped", 0]);
    expect(guest.faultOf(guest.place([op.jump]), 0)).toEqual([0, "execute", "unmapped", 0]);
    expect(guest.faultOf(guest.place([op.loadExclusive]), page + 2).slice(0, 3)).toEqual([
      page + 2,
      "write",
      "misaligned",
    ]);
  });

  test("faults at the right one of several accesses from one base", () => {
    const guest = new Guest(abi);
    const { memory } = guest.machine;
    const code = guest.place([op.loadAt(4), op.loadAt(8), op.loadAt(4), op.loadAt(12), op.load, op.return]);
    const moved = guest.place([op.load, op.increment, op.load, op.return]);
    const page = memory.allocate(3 * PAGE_SIZE);
    memory.unmap(page + PAGE_SIZE, PAGE_SIZE);
    const end = page + PAGE_SIZE;

    expect(guest.faultOf(code, end - 8)).toEqual([end, "read", "unmapped", code + 4]);
    expect(guest.faultOf(code, end - 14)).toEqual([end, "read", "unmapped", code + 12]);
    expect(guest.faultOf(code, end + PAGE_SIZE - 4)).toEqual([end + PAGE_SIZE - 4, "read", "unmapped", code + 16]);

    expect(guest.faultOf(moved, end - 4)).toEqual([end, "read", "unmapped", moved + 8]);
  });

  test("leaves the stack pointer current when the stack overflows", () => {
    const guest = new Guest(abi);
    const code = guest.place([op.push, op.call(-1)]);
    const [address] = guest.faultOf(code);
    expect([guest.thread.sp, guest.thread.lr]).toEqual([guest.stack, code + 8]);
    expect(address).toBeLessThan(guest.stack);
  });

  test("tells a fault on the stack from an access that is never made", () => {
    const guest = new Guest(abi);
    const { machine, thread } = guest;
    const top = machine.memory.allocate(PAGE_SIZE);
    // The branch skips two of the pops unless the first argument is zero.
    const skip = [op.increment, op.compareToOne, op.branchIfNotEqual(3)];
    const code = guest.place([op.push, ...skip, op.pop, op.pop, op.pop, op.return]);
    machine.memory.unmap(top, PAGE_SIZE);
    expect([guest.call(code, 5), thread.getInt(0), thread.sp]).toEqual([Stop.HostCall, 6, top]);
    expect([guest.faultOf(code, 0), thread.sp]).toEqual([[top, "read", "unmapped", code + 20], top]);
  });

  test("a hot call still follows its target, faults, hooks and changes", () => {
    const guest = new Guest(abi);
    const { machine, thread } = guest;
    const { memory } = machine;
    // The loop ends at once, but costs fuel.
    const caller = guest.place([op.push, op.nop, op.branchIfNotEqual(-1), op.callSecond, op.pop, op.return]);
    thread.flags = 0b0100;
    const leaf = guest.place([op.load, op.increment, op.return]);
    const step = (callee: number): number => (guest.call(caller, guest.stack, callee), thread.getInt(0) - guest.stack);
    // With no fuel, each run ends at the callee, which is how calls are sampled, until the caller has a copy of it.
    const stops = Array.from({ length: 20 }, () => {
      guest.call(caller, guest.stack, leaf);
      thread.setInt(0, guest.stack);
      thread.pc = caller;
      machine.run(thread, 0);
      return thread.pc;
    });
    expect([stops[0], stops[19]]).toEqual([leaf, guest.done]);

    expect([step(leaf), step(guest.place([op.increment, op.increment, op.return]))]).toEqual([1, 2]);
    expect([guest.faultOf(caller, 8, leaf), thread.lr]).toEqual([[8, "read", "unmapped", leaf], caller + 16]);
    machine.hook(leaf + 4);
    expect([guest.call(caller, guest.stack, leaf), thread.pc]).toEqual([Stop.Hook, leaf + 4]);
    machine.unhook(leaf + 4);
    machine.run(thread, 100);
    memory.patch(leaf, new Uint8Array(Uint32Array.of(op.increment).buffer));
    expect(step(leaf)).toBe(2);
  });

  test("preempts endless loops and endless calls, and keeps threads apart", () => {
    const guest = new Guest(abi);
    const { machine } = guest;
    const threads = [
      [op.increment, op.branchIfNotEqual(-1)],
      [op.increment, op.call(-1)],
    ].map((words) => {
      const thread = machine.createThread();
      thread.pc = guest.place(words);
      return thread;
    });
    for (let turn = 0; turn < 6; turn++) {
      const [running, resting] = turn % 2 ? threads : threads.toReversed();
      const before = [running.getInt(0), resting.getInt(0)];
      expect(machine.run(running, turn < 2 ? 0 : 1000)).toBe(Stop.FuelSpent);
      expect(running.getInt(0) - before[0]).toSatisfy((steps: number) => steps > 0 && steps <= 1000);
      expect(resting.getInt(0)).toBe(before[1]);
    }
  });

  test("calls host functions, which may decline, fault or call back", () => {
    const guest = new Guest(abi);
    const { machine, thread } = guest;
    const caller = guest.place([op.push, op.callSecond, op.increment, op.pop, op.return]);
    const via = (hostFunction: (thread: GuestThread) => unknown): Stop =>
      guest.call(caller, 10, machine.createStub(hostFunction));
    expect([via((t) => t.setInt(0, t.getInt(0) * 2)), thread.getInt(0)]).toEqual([Stop.HostCall, 21]);

    expect([via(() => false), machine.stub]).toEqual([Stop.HostCall, machine.stubAt(thread.pc)]);
    thread.returnToCaller();
    expect([machine.run(thread, 100), thread.pc, thread.getInt(0)]).toEqual([Stop.HostCall, guest.done, 11]);

    expect(via(() => machine.memory.readInt32(8))).toBe(Stop.Fault);
    expect([machine.fault, thread.lr]).toEqual([new MemoryFault(8, "read", "unmapped"), caller + 8]);
    expect(() => via(() => JSON.parse("") as unknown)).toThrow(SyntaxError);

    const other = machine.createThread();
    via((t) => {
      [other.pc, other.lr] = [guest.place([op.increment, op.increment, op.return]), guest.done];
      machine.run(other, 100);
      t.setInt(0, other.getInt(0) + 100);
    });
    expect([thread.pc, thread.getInt(0)]).toEqual([guest.done, 103]);
  });

  test("stops at a hook on every pass, also in code that has run before", () => {
    const guest = new Guest(abi);
    const { machine, thread } = guest;
    const code = guest.place([op.nop, op.increment, op.branchIfNotEqual(-2)]);
    guest.call(code);
    machine.hook(code + 4);
    expect([guest.call(code, 0), thread.pc, thread.getInt(0)]).toEqual([Stop.Hook, code + 4, 0]);
    expect([machine.run(thread, 100), thread.pc, thread.getInt(0)]).toEqual([Stop.Hook, code + 4, 1]);
    machine.unhook(code + 4);
    expect(machine.run(thread, 100)).toBe(Stop.FuelSpent);
  });

  test("notices code that changes", () => {
    const guest = new Guest(abi);
    const { machine, thread } = guest;
    const { memory } = machine;
    const resultOf = (entry: number, ...args: number[]): number => (guest.call(entry, ...args), thread.getInt(0));
    const code = guest.place([op.nop, op.return]);
    expect(resultOf(code, 0)).toBe(0);
    memory.protect(code, PAGE_SIZE, Protection.All);
    memory.writeInt32(code, op.increment);
    expect(resultOf(code, 0)).toBe(1);
    // The guest writes its second argument over the first instruction, and jumps there.
    expect(resultOf(guest.place([op.store, op.jump]), code, op.nop)).toBe(code);
    memory.unmap(code, PAGE_SIZE);
    expect(guest.faultOf(code)[1]).toBe("execute");

    const caller = guest.place([op.push, op.callSecond, op.nop, op.pop, op.return]);
    const patch = machine.createStub(() =>
      memory.patch(caller + 8, new Uint8Array(Uint32Array.of(op.increment).buffer)),
    );
    expect(resultOf(caller, 0, patch)).toBe(1);
  });

  test("fails a store-exclusive if another thread has run since the load", () => {
    const guest = new Guest(abi);
    const { machine, thread } = guest;
    const code = guest.place([op.loadExclusive, op.svc5, op.storeExclusive, op.return]);
    const statuses = [false, true].map((switches) => {
      guest.call(code, guest.stack);
      if (switches) machine.run(machine.createThread(), 1);
      machine.run(thread, 100);
      return thread.getInt(2);
    });
    expect(statuses).toEqual([0, 1]);
  });

  test("reads the thread pointer", () => {
    const guest = new Guest(abi);
    guest.thread.tls = 0x1234_5678;
    guest.call(guest.place([op.readTls, op.return]));
    expect(guest.thread.getInt(0)).toBe(0x1234_5678);
  });

  test("follows a change of rounding mode", () => {
    const guest = new Guest(abi);
    const code = guest.place([op.setFloatControl, op.divide, op.return]);
    const thirds = [0, 1, 0].map((mode) => {
      guest.thread.setDouble(0, 1);
      guest.thread.setDouble(1, 3);
      guest.call(code, mode << 22);
      return guest.thread.getDouble(0);
    });
    expect(thirds).toEqual([1 / 3, 1 / 3 + 2 ** -54, 1 / 3]);
  });
});

test("A64 does not drop the upper half of an address", () => {
  const guest = new Guest("arm64-v8a");
  const { machine, thread } = guest;
  for (const word of [A64.load, A64.jump]) {
    thread.setLong(0, guest.stack, 1);
    thread.pc = guest.place([word]);
    expect([machine.run(thread, 10), machine.fault?.address]).toEqual([Stop.Fault, 2 ** 32 + guest.stack]);
  }
});
