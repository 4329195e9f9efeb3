// Compute-bound C. WORKLOAD names the function to run; each prints a checksum and takes the host a fraction of a second.
#include "freestanding.h"

static uint8_t bytes[1 << 20];

static void randomise(void) {
  for (size_t i = 0; i < sizeof bytes; i++) bytes[i] = random32();
}

#define ROTATE(x, n) ((x) >> (n) | (x) << (32 - (n)))

// SHA-256's compression function, with random round constants.
NOINLINE static void compress(uint32_t *state, const uint32_t *constants, const uint8_t *block) {
  uint32_t w[64];
  for (int i = 0; i < 16; i++, block += 4) w[i] = (uint32_t)block[0] << 24 | block[1] << 16 | block[2] << 8 | block[3];
  for (int i = 16; i < 64; i++) {
    uint32_t x = w[i - 15], y = w[i - 2];
    w[i] = w[i - 16] + w[i - 7] + (ROTATE(x, 7) ^ ROTATE(x, 18) ^ x >> 3) + (ROTATE(y, 17) ^ ROTATE(y, 19) ^ y >> 10);
  }
  uint32_t a = state[0], b = state[1], c = state[2], d = state[3], e = state[4], f = state[5], g = state[6], h = state[7];
  for (int i = 0; i < 64; i++) {
    uint32_t t = h + (ROTATE(e, 6) ^ ROTATE(e, 11) ^ ROTATE(e, 25)) + ((e & f) ^ (~e & g)) + constants[i] + w[i];
    uint32_t u = (ROTATE(a, 2) ^ ROTATE(a, 13) ^ ROTATE(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    h = g, g = f, f = e, e = d + t, d = c, c = b, b = a, a = t + u;
  }
  state[0] += a, state[1] += b, state[2] += c, state[3] += d, state[4] += e, state[5] += f, state[6] += g, state[7] += h;
}

uint64_t hashing(void) {
  static uint32_t state[8], constants[64];
  randomise();
  for (int i = 0; i < 64; i++) constants[i] = random32();
  for (int round = 0; round < 100; round++) {
    for (size_t at = 0; at < sizeof bytes; at += 64) compress(state, constants, bytes + at);
  }
  return checksum(state, sizeof state);
}

static void quicksort(int32_t *items, int low, int high) {
  while (low < high) {
    int32_t pivot = items[(low + high) / 2];
    int i = low, j = high;
    while (i <= j) {
      while (items[i] < pivot) i++;
      while (items[j] > pivot) j--;
      if (i > j) break;
      int32_t item = items[i];
      items[i++] = items[j];
      items[j--] = item;
    }
    quicksort(items, low, j);
    low = i;
  }
}

uint64_t sorting(void) {
  static int32_t items[1 << 20];
  for (int round = 0; round < 4; round++) {
    for (size_t i = 0; i < COUNT(items); i++) items[i] = random32();
    quicksort(items, 0, COUNT(items) - 1);
  }
  return checksum(items, sizeof items);
}

NOINLINE static void scramble(uint8_t *target, size_t length, uint32_t seed) {
  for (size_t i = 0; i < length; i++) target[i] = (target[i] ^ seed) + i;
}

uint64_t byte_stores(void) {
  static volatile size_t length = sizeof bytes;
  for (int round = 0; round < 500; round++) scramble(bytes, length, random32());
  return checksum(bytes, sizeof bytes);
}

// The entries are small, so that the result is the same whether or not a processor fuses its multiply-adds.
#define MATRICES(name, type, rounds)                                   \
  NOINLINE static void name##_product(int n, type *c, type *a, type *b) { \
    for (int i = 0; i < n; i++) {                                      \
      for (int j = 0; j < n; j++) {                                    \
        type sum = 0;                                                  \
        for (int k = 0; k < n; k++) sum += a[i * n + k] * b[k * n + j]; \
        c[i * n + j] = sum;                                            \
      }                                                                \
    }                                                                  \
  }                                                                    \
  uint64_t name(void) {                                                \
    static type a[200 * 200], b[200 * 200], c[200 * 200];              \
    static volatile int n = 200;                                       \
    for (size_t i = 0; i < COUNT(a); i++) a[i] = random32() % 200, b[i] = random32() % 200; \
    for (int round = 0; round < rounds; round++) a[round]++, name##_product(n, c, a, b); \
    return checksum(c, sizeof c);                                      \
  }

MATRICES(int_matrices, int32_t, 50)
MATRICES(float_matrices, float, 50)
MATRICES(double_matrices, double, 50)

typedef struct Node {
  struct Node *children[2];
  uint32_t key;
} Node;

NOINLINE static int compare(uint32_t x, uint32_t y) { return (x > y) - (x < y); }

NOINLINE static Node *insert(Node *tree, Node *node, int (*order)(uint32_t, uint32_t)) {
  if (!tree) return node;
  int side = order(node->key, tree->key) > 0;
  tree->children[side] = insert(tree->children[side], node, order);
  return tree;
}

NOINLINE static uint32_t depths(Node *tree, uint32_t depth) {
  return tree ? depth + depths(tree->children[0], depth + 1) + depths(tree->children[1], depth + 1) : 0;
}

uint64_t recursion(void) {
  static Node nodes[5000];
  static int (*volatile order)(uint32_t, uint32_t) = compare;
  uint64_t total = 0;
  for (int round = 0; round < 400; round++) {
    Node *tree = 0;
    for (size_t i = 0; i < COUNT(nodes); i++) {
      nodes[i] = (Node){.key = random32()};
      tree = insert(tree, nodes + i, order);
    }
    total += depths(tree, 1);
  }
  return total;
}

NOINLINE static uint32_t interpret(const uint8_t *code, size_t length, uint32_t a) {
  uint32_t b = 1, cells[16] = {0};
  for (size_t pc = 0; pc < length; pc += 2) {
    uint8_t operand = code[pc + 1];
    switch (code[pc]) {
      case 0: a += operand; break;
      case 1: a ^= b; break;
      case 2: b += a; break;
      case 3: a = a * 33 + 1; break;
      case 4: cells[operand & 15] = a; break;
      case 5: b ^= cells[operand & 15]; break;
      case 6: a = ROTATE(a, 7); break;
      case 7: b -= operand; break;
      case 8: a -= b >> 3; break;
      case 9: b = ~b; break;
      case 10: a += cells[operand & 15]; break;
      case 11: cells[operand & 15] += b; break;
    }
  }
  return a + b;
}

uint64_t interpreter(void) {
  uint32_t result = 0;
  for (int i = 0; i < 200; i++) bytes[i] = random32() % 12;
  for (int round = 0; round < 1000000; round++) result = interpret(bytes, 200, result);
  return result;
}

int main(void) {
  report("result", WORKLOAD());
  return 0;
}
