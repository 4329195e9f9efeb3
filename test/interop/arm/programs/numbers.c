// Arithmetic on arrays of every type, which -O3 turns into SIMD, with atomics and bit fields.
#include "freestanding.h"

#define LENGTH 203
#define EACH(type, expression)                                   \
  for (int i = 0; i < LENGTH; i++) {                             \
    type x = type##_x[i], y = type##_y[i];                       \
    type##_z[i] = (expression);                                  \
  }                                                              \
  report(#type, checksum(type##_z, sizeof type##_z));

#define INTEGERS(type, bits)                                                                     \
  static type type##_x[LENGTH], type##_y[LENGTH], type##_z[LENGTH], type##_cell;                 \
  NOINLINE static void test_##type(void) {                                                       \
    for (int i = 0; i < LENGTH; i++) {                                                           \
      type##_x[i] = ((uint64_t)random32() << 32 | random32()) >> random32() % bits;              \
      type##_y[i] = (uint64_t)random32() * random32() | 2;                                       \
    }                                                                                            \
    EACH(type, x * y + type##_z[i])                                                              \
    EACH(type, x < y ? y - x : x >> 3)                                                           \
    EACH(type, x / y + x % 7)                                                                    \
    EACH(type, (x >> (y & (bits - 1))) ^ (x << (i & 7)))                                         \
    EACH(type, ((int64_t)x + y + 1) >> 1)                                                        \
    EACH(type, __builtin_add_overflow(x, y, &x) ? __builtin_mul_overflow(x, y, &y) : x)          \
    EACH(type, __builtin_popcountll(x) + __builtin_clzll(y) + __builtin_bswap32(x))              \
    EACH(type, type##_x[i / 3 * 3] + type##_y[LENGTH - 1 - i] + (x > 0 && y > x))                \
    EACH(type, __atomic_fetch_add(&type##_cell, x, __ATOMIC_SEQ_CST))                            \
    EACH(type, __sync_val_compare_and_swap(&type##_cell, i & 1 ? type##_cell : x, y))            \
    type sum = 0, most = 0;                                                                      \
    for (int i = 0; i < LENGTH; i++) sum += type##_x[i], most = type##_y[i] > most ? type##_y[i] : most; \
    for (int i = 0; i + 2 < LENGTH; i += 3) type##_z[i / 3] = type##_x[i] + type##_x[i + 1] * type##_x[i + 2]; \
    report("reductions", checksum(type##_z, sizeof type##_z) + sum + most);                      \
  }

#define FLOATS(type, root)                                                                       \
  static type type##_x[LENGTH], type##_y[LENGTH], type##_z[LENGTH];                              \
  NOINLINE static void test_##type(void) {                                                       \
    for (int i = 0; i < LENGTH; i++) {                                                           \
      type##_x[i] = (type)(int32_t)random32() / 977;                                             \
      type##_y[i] = (type)(random32() % 50) / 7;                                                 \
    }                                                                                            \
    EACH(type, x * y + 1 / x)                                                                    \
    EACH(type, x * y - type##_z[i])                                                              \
    EACH(type, root(x) + y / y)                                                                  \
    EACH(type, x < y ? -x : type##_z[i] != type##_z[i] ? 1 : y)                                  \
    EACH(type, (int32_t)x + (uint16_t)y + (int64_t)(x * 1e6))                                    \
    EACH(type, (float)x * 1e-43f + (double)y * 1e-310)                                           \
  }

INTEGERS(int8_t, 8)
INTEGERS(uint8_t, 8)
INTEGERS(int16_t, 16)
INTEGERS(uint32_t, 32)
INTEGERS(int64_t, 64)
FLOATS(float, __builtin_sqrtf)
FLOATS(double, __builtin_sqrt)

static struct __attribute__((packed)) {
  unsigned a : 3;
  int b : 11;
  uint64_t c : 37;
  uint32_t unaligned;
} records[20];

int main(void) {
  test_int8_t(), test_uint8_t(), test_int16_t(), test_uint32_t(), test_int64_t(), test_float(), test_double();
  for (size_t i = 1; i < COUNT(records); i++) {
    records[i] = records[i - 1];
    records[i].a += i, records[i].b -= random32(), records[i].c += records[i].b, records[i].unaligned ^= records[i].c;
  }
  report("records", checksum(records, sizeof records));
  return 0;
}
