// All the run-time library that the ARM test programs and benchmarks have: a start, a way to print, random numbers and
// the functions that the compiler calls by itself. Built for another processor, they use its libc instead.
#include <stddef.h>
#include <stdint.h>

int main(void);

#if defined(__aarch64__) || defined(__arm__)
static long system_call(long number, long a, long b, long c) {
#ifdef __aarch64__
  register long r0 __asm__("x0") = a, r1 __asm__("x1") = b, r2 __asm__("x2") = c, n __asm__("x8") = number;
  __asm__ volatile("svc 0" : "+r"(r0) : "r"(r1), "r"(r2), "r"(n) : "memory");
#else
  register long r0 __asm__("r0") = a, r1 __asm__("r1") = b, r2 __asm__("r2") = c, n __asm__("r4") = number;
  __asm__ volatile("push {r7}; mov r7, r4; svc 0; pop {r7}" : "+r"(r0) : "r"(r1), "r"(r2), "r"(n) : "memory");
#endif
  return r0;
}

static void write(int file, const void *text, size_t length) {
  system_call(sizeof(long) == 8 ? 64 : 4, file, (long)text, length);
}

void _start(void) { system_call(sizeof(long) == 8 ? 93 : 1, main(), 0, 0); }

int raise(int signal) { __builtin_trap(); }

void *memset(void *target, int value, size_t length) {
  for (size_t i = 0; i < length; i++) ((volatile char *)target)[i] = value;
  return target;
}

void *memcpy(void *target, const void *source, size_t length) {
  for (size_t i = 0; i < length; i++) ((volatile char *)target)[i] = ((const char *)source)[i];
  return target;
}
#else
#include <unistd.h>
#endif

static void report(const char *name, uint64_t value) {
  char line[80];
  size_t length = 0;
  while (*name) line[length++] = *name++;
  line[length++] = ' ';
  for (int shift = 60; shift >= 0; shift -= 4) line[length++] = "0123456789abcdef"[value >> shift & 15];
  line[length++] = '\n';
  write(1, line, length);
}

static uint32_t random_state = 2463534242u;

static uint32_t random32(void) {
  random_state ^= random_state << 13;
  random_state ^= random_state >> 17;
  return random_state ^= random_state << 5;
}

// FNV-1a.
static uint64_t checksum(const void *data, size_t length) {
  uint64_t hash = 0xcbf29ce484222325u;
  for (size_t i = 0; i < length; i++) hash = (hash ^ ((const uint8_t *)data)[i]) * 0x100000001b3u;
  return hash;
}

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define NOINLINE __attribute__((noinline))
