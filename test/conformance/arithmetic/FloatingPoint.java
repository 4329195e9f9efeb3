package arithmetic;

import static support.Out.show;

import java.util.function.DoubleBinaryOperator;
import support.Checksum;
import support.Edges;

public class FloatingPoint {
  interface FloatOperator {
    float apply(float a, float b);
  }

  static float big = 16777216f, tenth = 0.1f, floatNaN = Float.NaN;
  static double zero = 0, nan = Double.NaN;

  static Checksum floats(FloatOperator operator) {
    Checksum sum = new Checksum();
    for (float a : Edges.FLOATS) for (float b : Edges.FLOATS) sum.add(operator.apply(a, b));
    return sum;
  }

  static Checksum doubles(DoubleBinaryOperator operator) {
    Checksum sum = new Checksum();
    for (double a : Edges.DOUBLES) for (double b : Edges.DOUBLES) sum.add(operator.applyAsDouble(a, b));
    return sum;
  }

  // With a NaN, the negation of a comparison is not the opposite comparison.
  static float orderOfFloats(float a, float b) {
    return (a < b ? 1 : 0) | (a <= b ? 2 : 0) | (a == b ? 4 : 0) | (!(a > b) ? 8 : 0) | (!(a >= b) ? 16 : 0) | (a > b ? 32 : 0);
  }

  static double orderOfDoubles(double a, double b) {
    return (a < b ? 1 : 0) | (a <= b ? 2 : 0) | (a != b ? 4 : 0) | (!(a < b) ? 8 : 0) | (a >= b ? 16 : 0) | (a > b ? 32 : 0);
  }

  public static void main(String[] args) {
    // A float is rounded after every operation.
    show(big + 1 + 1 == big, (double) (tenth * tenth)); // expect: true 0.010000000707805157
    show(-zero, 0 - zero, -zero + 0, -zero * 1, 1 / -zero, zero / zero); // expect: -0.0 0.0 0.0 -0.0 -Infinity NaN
    show(nan == nan, nan != nan, floatNaN < 1, floatNaN >= 1, zero == -zero); // expect: false true false false true
    show((zero + 5.5) % 2, (zero - 5.5) % 2, (zero - 4) % 2, 1 % zero, nan * 0); // expect: 1.5 -1.5 -0.0 NaN NaN

    show(floats((a, b) -> a + b), floats((a, b) -> a - b), floats((a, b) -> a * b), floats((a, b) -> a / b)); // expect: 6739e740 8d8179e8 c0a49649 b826c4a1
    show(floats((a, b) -> a % b), floats((a, b) -> -a * b + a), floats(FloatingPoint::orderOfFloats)); // expect: 8b70134e e91f863f d6c2c492
    show(doubles((a, b) -> a + b), doubles((a, b) -> a - b), doubles((a, b) -> a * b), doubles((a, b) -> a / b)); // expect: 27ae4861 79dcd190 2a11b5a9 326ace2b
    show(doubles((a, b) -> a % b), doubles((a, b) -> -a * b + a), doubles(FloatingPoint::orderOfDoubles)); // expect: 480425a5 caf9ca38 de91f25a
    show(floats(Math::min), floats(Math::max), doubles(Math::min), doubles(Math::max)); // expect: 61ccf8 697a9276 b2ff254 d5d9534b
    show(doubles((a, b) -> Math.sqrt(a) + Math.abs(b)), doubles((a, b) -> Math.floor(a) * Math.ceil(b))); // expect: 69ba1ba6 3cd98fe6
    show(doubles((a, b) -> Math.rint(a * b)), doubles((a, b) -> Math.round(a + b)), floats((a, b) -> Math.round(a + b))); // expect: 64400a2b b9de6f6e ceccf67
  }
}
