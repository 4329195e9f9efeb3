// Control flow: jump tables, irreducible and nested loops, deep recursion, indirect and tail calls, non-local exits.
#include <stdarg.h>
#include "freestanding.h"

#define CASE(n) case n: x = x * (2 * n + 3) + (y >> (n % 13)); if (n % 3) break;
#define CASES(n) CASE(n##0) CASE(n##1) CASE(n##2) CASE(n##3) CASE(n##4) CASE(n##5) CASE(n##6) CASE(n##7) CASE(n##8)

NOINLINE static uint32_t switches(int rounds) {
  uint32_t x = 1;
  while (rounds--) {
    uint32_t y = random32();
    switch (y % (rounds > 100000 ? 30 : 64)) { CASES(1) CASES(2) CASES(3) CASES(4) CASES(5) default: x ^= y; }
  }
  return x;
}

NOINLINE static uint32_t threaded(int steps) {
  static void *const labels[] = {&&add, &&flip, &&shift};
  uint32_t x = 7;
add: x += steps; goto *labels[random32() % 3];
flip: x = ~x * 5; goto *labels[random32() % 3];
shift: x ^= x >> 7;
  if (--steps) goto *labels[random32() % 3];
  return x;
}

NOINLINE static uint32_t irreducible(uint32_t x, int steps) {
  if (x & 1) goto second;
  if (x & 2) goto inner;
first: x = x * 3 + 1;
  for (int i = 0; i < 3; i++) {
    x ^= x >> 5;
    if (x % 7 == 0) goto second;
  }
inner: x += 11;
  if (--steps < 0) return x;
  if (x & 8) goto inner;
second: x = x >> 1 ^ steps;
  if (--steps > 0) { if (x & 4) goto first; else goto inner; }
  return x;
}

NOINLINE static uint32_t ackermann(uint32_t m, uint32_t n) {
  return m == 0 ? n + 1 : ackermann(m - 1, n == 0 ? 1 : ackermann(m, n - 1));
}

NOINLINE static int is_odd(unsigned n);
NOINLINE static int is_even(unsigned n) { return n == 0 ? 1 : is_odd(n - 1); }
NOINLINE static int is_odd(unsigned n) { return n == 0 ? 0 : is_even(n - 1); }

// Hot calls to short functions: with two ways out, ending in a tail call, and through a pointer that changes.
NOINLINE static uint32_t halve(uint32_t x) { return x >> 1; }
NOINLINE static uint32_t collatz(uint32_t x) { return x & 1 ? x * 3 + 1 : halve(x); }
static uint32_t (*volatile const operations[])(uint32_t) = {halve, collatz};
NOINLINE static uint32_t forward(uint32_t x) { return operations[x % 8 == 0](x); }

NOINLINE static uint32_t leaves(int rounds) {
  uint32_t x = 1;
  while (rounds--) x += collatz(random32()) ^ forward(x) ^ operations[rounds % 16 == 0](x);
  return x;
}

static void *escape[5];
static volatile int levels;

NOINLINE static void descend(int depth) {
  levels++;
  if (depth == 0) __builtin_longjmp(escape, 1);
  descend(depth - 1);
  levels = -1;
}

NOINLINE static void try_descending(int depth) {
  if (!__builtin_setjmp(escape)) descend(depth);
}

NOINLINE static uint64_t variadic(int count, ...) {
  va_list arguments;
  va_start(arguments, count);
  uint64_t sum = 0;
  while (count--) {
    sum = sum * 3 + va_arg(arguments, int);
    sum ^= va_arg(arguments, uint64_t);
    sum += (int)va_arg(arguments, double);
  }
  va_end(arguments);
  return sum;
}

NOINLINE static uint64_t sieve(int limit) {
  char composite[limit];
  for (int i = 0; i < limit; i++) composite[i] = 0;
  for (int i = 2; i * i < limit; i++) {
    if (!composite[i]) for (int j = i * i; j < limit; j += i) composite[j] = 1;
  }
  return checksum(composite, limit);
}

int main(void) {
  report("switches", switches(300000));
  report("threaded", threaded(100000));
  for (uint32_t x = 0; x < 4; x++) report("irreducible", irreducible(x, 5000));
  report("ackermann", ackermann(3, 6));
  report("leaves", leaves(20000));
  report("parity", is_even(10001));
  for (int depth = 0; depth < 200; depth++) try_descending(depth);
  report("longjmp", levels);
  report("variadic", variadic(4, 1, 2ull << 40, 3.5, -4, 5ull, 6e3, 7, -8ull, -9.0, 10, 11ull, 12.0));
  report("sieve", sieve(20000));
  return 0;
}
