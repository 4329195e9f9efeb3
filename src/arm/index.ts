/**
 * A user-mode ARM processor, for armeabi-v7a and arm64-v8a, that translates guest code to WebAssembly. It knows nothing
 * of ELF, libc or Java. A call into guest code looks like this:
 *
 *     const machine = new Machine("arm64-v8a");
 *     const done = machine.createStub();
 *     const thread = machine.createThread();
 *     thread.sp = machine.memory.allocate(stackSize) + stackSize;
 *     thread.setInt(0, argument);
 *     thread.lr = done;
 *     thread.pc = entry;
 *     while (machine.run(thread, 1_000_000) === Stop.FuelSpent) letOthersRun();
 */
export { GUEST_START, PAGE_SIZE } from "./layout.js";
export { type HostFunction, Machine, type MachineOptions } from "./machine.js";
export { type Access, GuestMemory, MemoryFault, Protection } from "./memory.js";
export { Stop } from "./stop.js";
export { type Abi, GuestThread } from "./thread.js";
