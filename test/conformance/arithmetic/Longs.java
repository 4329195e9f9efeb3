package arithmetic;

import static support.Out.show;
import static support.Out.thrown;

import java.util.function.LongBinaryOperator;
import support.Checksum;
import support.Edges;

public class Longs {
  static long min = Long.MIN_VALUE, max = Long.MAX_VALUE, lowWord = 0xffffffffL, zero = 0, one = 1;

  static Checksum pairs(LongBinaryOperator operator) {
    Checksum sum = new Checksum();
    for (long a : Edges.LONGS) for (long b : Edges.LONGS) sum.add(operator.applyAsLong(a, b));
    return sum;
  }

  static long order(long a, long b) {
    return (a < b ? 1 : 0) | (a <= b ? 2 : 0) | (a == b ? 4 : 0) | (a != b ? 8 : 0) | (a >= b ? 16 : 0) | (a > b ? 32 : 0);
  }

  /** Each result lands on one of its own operands. */
  static long inPlace(long a, long b) {
    a *= a;
    b = a - b;
    a = -a;
    b <<= (int) b;
    a = b * a;
    a >>>= (int) a;
    return a + a + b;
  }

  /** Division by estimate goes wrong for few operands, so this tries many, of every length. */
  static Checksum divisions() {
    Checksum sum = new Checksum();
    long state = 1;
    for (int i = 0; i < 4096; i++) {
      state = state * 6364136223846793005L + 1442695040888963407L;
      long a = state >> (i >> 6);
      long b = Long.rotateLeft(state, 23) >> i | 1;
      sum.add(a / b);
      sum.add(a % b);
      sum.add((a / b * b - 1) / b);
    }
    return sum;
  }

  public static void main(String[] args) {
    show(lowWord + one, (lowWord + one) - one, max + one); // expect: 4294967296 4294967295 -9223372036854775808
    show(lowWord * lowWord, max * max, -min); // expect: -8589934591 1 -9223372036854775808
    show(min / -one, min % -one, max / min, min / max, min % max); // expect: -9223372036854775808 0 0 -1 -1
    show(one << 64, one << -1, min >> 63, min >>> 63); // expect: 1 -9223372036854775808 -1 1
    show(lowWord > one, max - one < max, min < max); // expect: true true true
    show(thrown(() -> show(one / zero)), thrown(() -> show(one % zero))); // expect: ArithmeticException ArithmeticException

    show(pairs((a, b) -> a + b), pairs((a, b) -> a - b), pairs((a, b) -> a * b)); // expect: e97d2ae0 64efe4ee 6f02f53a
    show(pairs((a, b) -> b == 0 ? 0 : a / b), pairs((a, b) -> b == 0 ? 0 : a % b)); // expect: 5388300e f6b1c81e
    show(pairs((a, b) -> a & b), pairs((a, b) -> a | b), pairs((a, b) -> a ^ b), pairs((a, b) -> ~a + -b)); // expect: a287460e 3efa031d 5ceec137 c32ff8d7
    show(pairs((a, b) -> a << b), pairs((a, b) -> a >> b), pairs((a, b) -> a >>> b)); // expect: 6c4486c6 3a8d0939 4a46e511
    show(pairs(Longs::order), pairs(Longs::inPlace), divisions()); // expect: 6fde7811 17590721 c53d5e87
    show(pairs((a, b) -> (long) (int) a * (int) b), pairs((a, b) -> (a & 0xffffffffL) * (b & 0xffffffffL) + (a >>> 32))); // expect: c6f7324b 76272f32
    Checksum shifts = new Checksum();
    for (int by = -1; by <= 65; by++) for (long a : Edges.LONGS) shifts.add((a << by) + 3 * (a >> by) + 5 * (a >>> by));
    show(shifts); // expect: f3220128
  }
}
