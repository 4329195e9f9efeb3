// Results that follow from the specifications, for cases that random operands all but never reach.
import { expect, test } from "vitest";
import { A64, Guest } from "./guest.js";

const FMADD_DOUBLE = 0x1f410800; // fmadd d0, d0, d1, d2
const FMADD_SINGLE = 0x1f010800; // fmadd s0, s0, s1, s2

test.each([
  ["keeps the product's low half", 1 + 2 ** -30, 1 + 2 ** -30, -(1 + 2 ** -29), 2 ** -60],
  ["rounds up just above a tie", 2 ** -53 * (1 + 2 ** -52), 1 - 2 ** -53, 1, 1 + 2 ** -52],
  ["rounds down just below a tie", 2 ** -53 * (1 + 2 ** -30), 1 - 2 ** -30, 1 + 2 ** -52, 1 + 2 ** -52],
  ["rounds a true tie to even", 2 ** -53, 1, 1 + 2 ** -52, 1 + 2 ** -51],
  ["does not overflow on the way", 2 ** 1023, 2, -(2 ** 1023), 2 ** 1023],
  ["does not underflow on the way", 2 ** -538, 2 ** -537 * (1 + 2 ** -52), 2 ** -1073, 3 * 2 ** -1074],
  ["keeps the sign of zero", -0, 1, -0, -0],
])("a fused multiply-add of doubles %s", (_, x, y, addend, expected) => {
  const guest = new Guest("arm64-v8a");
  [x, y, addend].forEach((value, n) => guest.thread.setDouble(n, value));
  guest.call(guest.place([FMADD_DOUBLE, A64.return]));
  expect(guest.thread.getDouble(0)).toBe(expected);
});

test("a fused multiply-add of singles does not round twice", () => {
  const guest = new Guest("arm64-v8a");
  [2 ** -24 * (1 + 2 ** -15), 1 - 2 ** -15, 1 + 2 ** -23].forEach((value, n) => guest.thread.setFloat(n, value));
  guest.call(guest.place([FMADD_SINGLE, A64.return]));
  expect(guest.thread.getFloat(0)).toBe(1 + 2 ** -23);
});

test("a store-exclusive of a pair succeeds after its load", () => {
  const guest = new Guest("arm64-v8a");
  const { memory } = guest.machine;
  memory.writeBigInt64(guest.stack, 5n);
  memory.writeBigInt64(guest.stack + 8, -7n);
  // ldxp x1, x2, [x0]; stxp w3, x2, x1, [x0]
  guest.call(guest.place([0xc87f0801, 0xc8230402, A64.return]), guest.stack, 0, 0, 9);
  expect([memory.readBigInt64(guest.stack), memory.readBigInt64(guest.stack + 8), guest.thread.getInt(3)]).toEqual([
    -7n,
    5n,
    0,
  ]);
});

test("dc zva clears the aligned block whose size DCZID_EL0 gives", () => {
  const guest = new Guest("arm64-v8a");
  const { memory } = guest.machine;
  memory.fill(guest.stack, 1, 1024);
  // dc zva, x0; mrs x0, dczid_el0
  guest.call(guest.place([0xd50b7420, 0xd53b00e0, A64.return]), guest.stack + 513);
  const bytes = memory.view(guest.stack, 1024);
  expect([bytes.indexOf(0), bytes.lastIndexOf(0) + 1]).toEqual([512, 512 + (4 << guest.thread.getInt(0))]);
});

test("flags survive a call and its return", () => {
  const guest = new Guest("arm64-v8a");
  // mov x3, lr; cmp w0, w1; bl callee; mrs x0, nzcv; ret x3; callee: cset w2, vs; ret
  const code = guest.place([0xaa1e03e3, 0x6b01001f, A64.call(3), 0xd53b4200, 0xd65f0060, 0x1a9f77e2, A64.return]);
  guest.call(code, -(2 ** 31), 1);
  expect([guest.thread.getInt(0) >>> 28, guest.thread.flags, guest.thread.getInt(2)]).toEqual([0b0011, 0b0011, 1]);
});
