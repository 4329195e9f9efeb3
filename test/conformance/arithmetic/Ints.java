package arithmetic;

import static support.Out.show;
import static support.Out.thrown;

import java.util.function.IntBinaryOperator;
import support.Checksum;
import support.Edges;

public class Ints {
  static int min = Integer.MIN_VALUE, max = Integer.MAX_VALUE, zero = 0, one = 1, seven = 7;

  static Checksum pairs(IntBinaryOperator operator) {
    Checksum sum = new Checksum();
    for (int a : Edges.INTS) for (int b : Edges.INTS) sum.add(operator.applyAsInt(a, b));
    return sum;
  }

  static int order(int a, int b) {
    return (a < b ? 1 : 0) | (a <= b ? 2 : 0) | (a == b ? 4 : 0) | (a != b ? 8 : 0) | (a >= b ? 16 : 0) | (a > b ? 32 : 0);
  }

  static int sign(int a) {
    return (a < 0 ? 1 : 0) | (a <= 0 ? 2 : 0) | (a == 0 ? 4 : 0) | (a != 0 ? 8 : 0) | (a >= 0 ? 16 : 0) | (a > 0 ? 32 : 0);
  }

  public static void main(String[] args) {
    show(max + one, min - one, -min); // expect: -2147483648 2147483647 -2147483648
    // The exact product needs more bits than a double has.
    show(max * max, max * (max - one)); // expect: 1 -2147483646
    show(min / -one, min % -one); // expect: -2147483648 0
    show(-seven / 2, -seven % 2, seven / -2, seven % -2); // expect: -3 -1 -3 1
    show(one << 32, one << -one, min >> 33, -one >>> zero, -one >>> one); // expect: 1 -2147483648 -1073741824 -1 2147483647
    // An int has no negative zero.
    show(1.0 / (zero * -one), 1.0 / -zero, 1.0 / (-seven % seven), 1.0 / (-one / seven)); // expect: Infinity Infinity Infinity Infinity
    show(thrown(() -> show(one / zero)), thrown(() -> show(one % zero))); // expect: ArithmeticException ArithmeticException

    show(pairs((a, b) -> a + b), pairs((a, b) -> a - b), pairs((a, b) -> a * b)); // expect: 1d8eab9e 707a4ed5 69f719b7
    show(pairs((a, b) -> b == 0 ? 0 : a / b), pairs((a, b) -> b == 0 ? 0 : a % b)); // expect: bd67b2f8 91efe44a
    show(pairs((a, b) -> a & b), pairs((a, b) -> a | b), pairs((a, b) -> a ^ b), pairs((a, b) -> ~a + -b)); // expect: 7cd0cb a64750c9 5150f6f1 f2a60e08
    show(pairs((a, b) -> a << b), pairs((a, b) -> a >> b), pairs((a, b) -> a >>> b)); // expect: ca91511e e05cad5 a037a980
    show(pairs(Ints::order), pairs((a, b) -> sign(a - b))); // expect: 98b22221 32937d40
    show(pairs((a, b) -> (a >>> b) / 3), pairs((a, b) -> (a + b) / 2), pairs((a, b) -> a * b + a >> 1)); // expect: f731692a 890a383c 9dd170af
  }
}
