package workloads;

/** 64-bit arithmetic: a mixing function, modular powers, and Life on a bitboard. */
public class Longs implements Workload {
  private static long mix(long x) {
    x = (x ^ x >>> 31) * 0x9e3779b97f4a7c15L;
    x = (x ^ x >>> 29) * 0xd1342543de82ef95L;
    return x ^ x >>> 32;
  }

  private static long power(long base, long exponent, long modulus) {
    long result = 1;
    for (; exponent > 0; exponent >>= 1, base = base * base % modulus) {
      if ((exponent & 1) != 0) result = result * base % modulus;
    }
    return result;
  }

  private static long generation(long board) {
    long ones = 0, twos = 0, more = 0;
    for (int i = 0; i < 9; i++) {
      if (i == 4) continue;
      long neighbours = Long.rotateLeft(board, (i / 3 - 1) * 8 + i % 3 - 1), carry = ones & neighbours;
      ones ^= neighbours;
      more |= twos & carry;
      twos ^= carry;
    }
    return twos & ~more & (ones | board);
  }

  public long run() {
    long sum = 1;
    for (int i = 0; i < 1500000; i++) sum += mix(sum + i);
    for (int i = 2; i < 20000; i++) sum += power(i, 1000000005L, 1000000007L + 2 * (i & 1));
    for (int i = 0; i < 200000; i++) sum += Long.bitCount(generation(generation(mix(i))));
    return sum;
  }
}
