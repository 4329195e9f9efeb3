import { expect, test } from "vitest";
import { GuestMemory } from "../../src/arm/index.js";
import { NativeCrash } from "../../src/jni/process/crash.js";
import { NativeHeap } from "../../src/jni/process/heap.js";
import { Random } from "../../tools/fuzz/mutate.js";

const newHeap = (): NativeHeap => new NativeHeap(new GuestMemory(256 << 20));

test("blocks are aligned, large enough and apart, and all come back", () => {
  const heap = newHeap();
  const random = new Random(1);
  const live: { address: number; size: number }[] = [];
  for (let i = 0; i < 3000; i++) {
    const size = random.below(2 ** random.below(22));
    const alignment = random.pick([16, 16, 16, 64, 8192]);
    const address = heap.allocateAligned(size, alignment);
    expect([address > 0, address % alignment, heap.usableSize(address) >= size]).toEqual([true, 0, true]);
    live.push({ address, size: heap.usableSize(address) });
    if (random.below(3) > 0) heap.release(live.splice(random.below(live.length), 1)[0].address);
  }
  live.sort((a, b) => a.address - b.address);
  expect(live.slice(1).filter(({ address }, i) => address < live[i].address + live[i].size)).toEqual([]);
  for (const { address } of live) heap.release(address);
  expect(heap.used).toBe(0);
});

test("a request beyond the memory fails, and a wrong pointer aborts", () => {
  const heap = newHeap();
  expect([2 ** 28, 2 ** 32, 2 ** 64].map((size) => heap.allocate(size))).toEqual([0, 0, 0]);
  const block = heap.allocate(40);
  heap.release(block);
  for (const pointer of [block, block + 16, 1, 2 ** 40]) expect(() => heap.release(pointer)).toThrow(NativeCrash);
});
