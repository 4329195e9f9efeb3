package library;

import static support.Out.show;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import support.Checksum;
import support.Edges;

public class StrictMathBits {
  static double[] inputs;

  /** Numbers of every size, and the neighbours of those at which the algorithms change their ways. */
  static double[] inputs(int count) {
    Random random = new Random(1);
    double[] steps = {Math.PI / 4, Math.log(2) / 2, 1 / 16.0, Math.sqrt(2) / 2};
    double[] values = java.util.Arrays.copyOf(Edges.DOUBLES, count);
    for (int i = Edges.DOUBLES.length; i < count; i++) {
      long near = Double.doubleToLongBits(steps[random.nextInt(4)] * (random.nextInt(1 << random.nextInt(23)) + 1));
      values[i] = (random.nextBoolean() ? 1 : -1) * switch (i % 4) {
        case 0 -> Double.longBitsToDouble(random.nextLong());
        case 1 -> Math.scalb(random.nextDouble(), random.nextInt(75) - 62);
        case 2 -> random.nextDouble() * (1 << random.nextInt(11));
        default -> Double.longBitsToDouble(near + (random.nextLong() >> 28 + random.nextInt(36)));
      };
    }
    return values;
  }

  static Checksum of(DoubleUnaryOperator function) {
    Checksum sum = new Checksum();
    for (double x : inputs) sum.add(function.applyAsDouble(x));
    return sum;
  }

  static Checksum ofPairs(DoubleBinaryOperator function) {
    Checksum sum = new Checksum();
    for (double x : Edges.DOUBLES) for (double y : Edges.DOUBLES) sum.add(function.applyAsDouble(x, y));
    for (int i = 4; i < inputs.length; i++) sum.add(function.applyAsDouble(inputs[i], inputs[i - 1 - i % 5 % 4]));
    return sum;
  }

  public static void main(String[] args) {
    inputs = inputs(args.length == 0 ? 1500 : Integer.parseInt(args[0]));
    show(of(StrictMath::sin), of(StrictMath::cos), of(StrictMath::tan)); // expect: 8186a589 62c6eb56 1e33361
    show(of(StrictMath::asin), of(StrictMath::acos), of(StrictMath::atan), ofPairs(StrictMath::atan2));
    // expect: 2fa36e41 7857edb6 96e9784a c99eb5a9
    show(of(StrictMath::log), of(StrictMath::log10), of(StrictMath::log1p)); // expect: 3c7ad4a8 8cc68bed 6e533783
    show(of(StrictMath::exp), of(StrictMath::expm1), ofPairs(StrictMath::pow)); // expect: f536dd3f 74d8106d 5837cc22
    show(of(StrictMath::sinh), of(StrictMath::cosh), of(StrictMath::tanh)); // expect: 654d1d17 dbdf7343 d46152e3
    show(of(StrictMath::sqrt), of(StrictMath::cbrt), ofPairs(StrictMath::hypot), ofPairs(Math::IEEEremainder));
    // expect: b3eb7041 1cb94a3a 8670d80c 619608b2
    show(of(Math::floor), of(Math::ceil), of(Math::rint), of(Math::abs), ofPairs(Math::min), ofPairs(Math::max));
    // expect: f5c9b5f2 68bcf403 88637d6c 8ec0ba5 e85e3729 3631ab41
    show(Math.pow(2, 10), Math.pow(-8, 1 / 3.0), Math.pow(Double.NaN, 0), Math.log10(1000), Math.sin(-0.0));
    // expect: 1024.0 NaN 1.0 3.0 -0.0
  }
}
