import { expect, test } from "vitest";
import { GUEST_START, GuestMemory, MemoryFault, PAGE_SIZE, Protection } from "../../src/arm/index.js";

function smallMemory(): GuestMemory {
  return new GuestMemory(GUEST_START + 16 * PAGE_SIZE);
}

test("finds the lowest free range, and says when there is none", () => {
  const memory = smallMemory();
  const pages = [3, 1, 12, 1].map((count) => memory.allocate(count * PAGE_SIZE));
  expect(pages).toEqual([GUEST_START, GUEST_START + 3 * PAGE_SIZE, GUEST_START + 4 * PAGE_SIZE, 0]);
  memory.unmap(GUEST_START + PAGE_SIZE, 4 * PAGE_SIZE);
  expect([memory.findFree(1), memory.findFree(1, 4 * PAGE_SIZE), memory.findFree(5 * PAGE_SIZE)]).toEqual([
    GUEST_START + PAGE_SIZE,
    GUEST_START + 4 * PAGE_SIZE,
    0,
  ]);
});

test("maps zeros, even over a page that has been used", () => {
  const memory = smallMemory();
  const page = memory.allocate(1);
  memory.writeFloat64(page + 1, Math.PI);
  expect(memory.readFloat64(page + 1)).toBe(Math.PI);
  memory.unmap(page, 1);
  expect(memory.readBigInt64(memory.allocate(1) + 1)).toBe(0n);
});

test("refuses the first byte that lacks the permission, and changes nothing", () => {
  const memory = smallMemory();
  const start = memory.allocate(4 * PAGE_SIZE);
  const locked = start + 3 * PAGE_SIZE;
  memory.protect(locked, PAGE_SIZE, Protection.Read);
  expect(() => memory.fill(start, 1, 4 * PAGE_SIZE)).toThrow(new MemoryFault(locked, "write", "protected"));
  expect(memory.view(start, 4 * PAGE_SIZE).some(Boolean)).toBe(false);
  expect(memory.protect(start, 5 * PAGE_SIZE, Protection.None)).toBe(false);
  expect(memory.protectionAt(start)).toBe(Protection.ReadWrite);
  for (const address of [0, GUEST_START - 1, locked + PAGE_SIZE, 2 ** 32 + start, 2 ** 64]) {
    expect(() => memory.readUint8(address)).toThrow(new MemoryFault(address, "read", "unmapped"));
  }
  expect(() => memory.view(start, 2 ** 64)).toThrow(new MemoryFault(locked + PAGE_SIZE, "read", "unmapped"));
  expect(() => memory.view(start, -start - 1, "write")).toThrow(MemoryFault);
  expect(() => memory.map(0, PAGE_SIZE, Protection.All)).toThrow(RangeError);
});

test("measures a string up to the end of its pages and no further", () => {
  const memory = smallMemory();
  const start = memory.allocate(2 * PAGE_SIZE);
  memory.fill(start, 0x41, 2 * PAGE_SIZE - 1);
  expect([memory.stringLength(start + 5), memory.stringLength(start, 9)]).toEqual([2 * PAGE_SIZE - 6, 9]);
  memory.writeInt8(start + 2 * PAGE_SIZE - 1, 0x41);
  expect(() => memory.stringLength(start)).toThrow(new MemoryFault(start + 2 * PAGE_SIZE, "read", "unmapped"));
});
