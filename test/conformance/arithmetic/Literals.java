package arithmetic;

import static support.Out.show;
import static support.Out.thrown;

import java.util.function.IntUnaryOperator;
import java.util.function.LongUnaryOperator;
import support.Checksum;
import support.Edges;

/** Operations with one constant operand have encodings of their own, and invite strength reduction. */
public class Literals {
  static Checksum ints(IntUnaryOperator... operators) {
    Checksum sum = new Checksum();
    for (IntUnaryOperator operator : operators) for (int a : Edges.INTS) sum.add(operator.applyAsInt(a));
    return sum;
  }

  static Checksum longs(LongUnaryOperator... operators) {
    Checksum sum = new Checksum();
    for (LongUnaryOperator operator : operators) for (long a : Edges.LONGS) sum.add(operator.applyAsLong(a));
    return sum;
  }

  @SuppressWarnings("divzero")
  public static void main(String[] args) {
    show(ints(a -> a + 127, a -> a + 128, a -> a - 128, a -> a - -128, a -> a + 32767, a -> a - -32768)); // expect: bf1bde2b
    show(ints(a -> 5 - a, a -> -128 - a, a -> 1000 - a, a -> 100000 - a, a -> a - Integer.MIN_VALUE)); // expect: 9af26247
    show(ints(a -> a * 0, a -> a * -1, a -> a * 8, a -> a * 31, a -> a * -32768, a -> a * 0x7fffffff)); // expect: 92237806
    show(ints(a -> a / 1, a -> a / -1, a -> a / 2, a -> a / -8, a -> a / 1000, a -> a / Integer.MIN_VALUE)); // expect: 1ed73f38
    show(ints(a -> a % 1, a -> a % -1, a -> a % 2, a -> a % -8, a -> a % 1024, a -> a % Integer.MIN_VALUE)); // expect: abea2c12
    show(ints(a -> a & -2, a -> a & 0xff, a -> a & 0xffff, a -> a | -128, a -> a | 0x100, a -> a ^ -1, a -> a ^ 999)); // expect: c4158807
    show(ints(a -> a << 0, a -> a << 31, a -> a << 33, a -> a >> -1, a -> a >>> 0, a -> a >>> 32, a -> a >>> 1000)); // expect: 5e2f1c1a
    show(ints(a -> 1 << a, a -> -1 >>> a, a -> a == 0 ? 0 : 100 / a, a -> a == 0 ? 0 : 100 % a)); // expect: e96ef419
    show(longs(a -> a + 1, a -> a - 1, a -> a + 0x80000000L, a -> 0 - a, a -> a * 31, a -> a * -1, a -> a * 0x100000000L)); // expect: 27d2b7a9
    show(longs(a -> a / -1, a -> a / 2, a -> a / 10, a -> a / 0x100000000L, a -> a / Long.MIN_VALUE)); // expect: 2835f15b
    show(longs(a -> a % -1, a -> a % 2, a -> a % 1000000007, a -> a % 0x100000000L, a -> a % Long.MIN_VALUE)); // expect: a5324b23
    show(longs(a -> a & 0xffffffffL, a -> a & -0x100000000L, a -> a | 0x80000000L, a -> a ^ -1)); // expect: d502baa2
    show(longs(a -> a << 0, a -> a << 1, a -> a << 31, a -> a << 32, a -> a << 33, a -> a << 63, a -> a << 64)); // expect: e3cb59c9
    show(longs(a -> a >> 0, a -> a >> 1, a -> a >> 31, a -> a >> 32, a -> a >> 33, a -> a >> 63, a -> a >> -7)); // expect: ee721549
    show(longs(a -> a >>> 0, a -> a >>> 1, a -> a >>> 31, a -> a >>> 32, a -> a >>> 33, a -> a >>> 63, a -> a >>> 96)); // expect: 4fa6695b
    show(thrown(() -> ints(a -> a / 0)), thrown(() -> longs(a -> a % 0))); // expect: ArithmeticException ArithmeticException
    show(thrown(() -> { int unused = 1 / 0; })); // expect: ArithmeticException

    show(7, -8, 32767, -32768, 32768, 0x7fff0000, 0x12345678); // expect: 7 -8 32767 -32768 32768 2147418112 305419896
    show(-1L, -32769L, 0x80000000L, 0x8000000000000000L); // expect: -1 -32769 2147483648 -9223372036854775808
    show(2f, -0f, 1.4e-45f, 2.0, -0.0, 4.9e-324); // expect: 2.0 -0.0 1.4E-45 2.0 -0.0 4.9E-324
  }
}
