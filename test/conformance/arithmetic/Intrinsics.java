package arithmetic;

import static support.Out.show;

import java.util.function.IntBinaryOperator;
import java.util.function.LongBinaryOperator;
import support.Checksum;
import support.Edges;

/** Library methods that a VM is likely to replace with code of its own. */
public class Intrinsics {
  static Checksum ints(IntBinaryOperator operator) {
    return longs((a, b) -> operator.applyAsInt((int) a, (int) b));
  }

  static Checksum longs(LongBinaryOperator operator) {
    Checksum sum = new Checksum();
    for (long a : Edges.LONGS) {
      for (int i = 0; i < Edges.LONGS.length; i += 2) {
        try {
          sum.add(operator.applyAsLong(a, Edges.LONGS[i]));
        } catch (ArithmeticException overflow) {
          sum.add(-99);
        }
      }
    }
    return sum;
  }

  public static void main(String[] args) {
    show(ints(Math::min), ints(Math::max), ints((a, b) -> Math.abs(a)), ints(Math::floorDiv), ints(Math::floorMod)); // expect: c3fc9152 d6c72dc8 cbdba49b e0fc135 1e3422ad
    show(longs(Math::min), longs(Math::max), longs((a, b) -> Math.abs(a)), longs(Math::floorMod)); // expect: 965b570d 2c2cc632 5fafc470 851331b4
    show(ints(Math::addExact), ints(Math::multiplyExact), longs(Math::subtractExact), longs(Math::multiplyExact)); // expect: 63c6e90c 4d8b112f 92dd6776 da7a8dfc
    show(longs(Math::multiplyHigh), longs(Long::divideUnsigned), longs(Long::compareUnsigned), ints(Integer::divideUnsigned)); // expect: 4013ec6f e918776 c52592d6 b0db8904
    show(ints(Integer::rotateLeft), ints(Integer::rotateRight), longs((a, b) -> Long.rotateLeft(a, (int) b))); // expect: b4d963d da3fa848 a68c01e5
    show(ints((a, b) -> Integer.bitCount(a) + Integer.reverse(b)), ints((a, b) -> Integer.reverseBytes(a))); // expect: 539321b0 2e802780
    show(longs((a, b) -> Long.bitCount(a) + Long.reverse(b)), longs((a, b) -> Long.reverseBytes(a))); // expect: 945c5210 b303152d
    show(ints((a, b) -> Integer.numberOfLeadingZeros(a) * 64 + Integer.numberOfTrailingZeros(b))); // expect: b4164f54
    show(longs((a, b) -> Long.numberOfLeadingZeros(a) * 128 + Long.numberOfTrailingZeros(b))); // expect: 639a79b
  }
}
