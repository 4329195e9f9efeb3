package arithmetic;

import static support.Out.show;

import support.Checksum;
import support.Edges;

public class Conversions {
  static double nan = Double.NaN, huge = 1e30, fraction = -1.9;
  static long justPastHalfway = 0x4000004000000001L;
  static int wide = 0x1280ff;

  public static void main(String[] args) {
    show((int) nan, (long) nan, (int) (float) nan, (long) (float) nan); // expect: 0 0 0 0
    show((int) huge, (int) -huge, (long) huge); // expect: 2147483647 -2147483648 9223372036854775807
    show((int) fraction, (long) fraction, (byte) huge, (short) -huge, (int) (char) huge); // expect: -1 -1 -1 0 65535
    show((byte) wide, (short) wide, (int) (char) wide); // expect: -1 -32513 33023
    // By way of a double this would be rounded twice, and come out one float lower.
    show((long) (float) justPastHalfway); // expect: 4611686568183201792

    Checksum fromInt = new Checksum(), fromLong = new Checksum(), fromFloat = new Checksum(), fromDouble = new Checksum();
    for (int a : Edges.INTS) {
      fromInt.add((long) a);
      fromInt.add((float) a);
      fromInt.add((double) a);
      fromInt.add((byte) a + 3 * (short) a + 5 * (char) a);
    }
    for (long a : Edges.LONGS) {
      fromLong.add((int) a);
      fromLong.add((float) a);
      fromLong.add((float) -a);
      fromLong.add((double) a);
    }
    for (float a : Edges.FLOATS) {
      fromFloat.add((int) a);
      fromFloat.add((long) a);
      fromFloat.add((double) a);
    }
    for (double a : Edges.DOUBLES) {
      fromDouble.add((int) a);
      fromDouble.add((long) a);
      fromDouble.add((float) a);
    }
    show(fromInt, fromLong, fromFloat, fromDouble); // expect: 62cc05e4 94be940d 5985e892 415dd23e

    byte b = 127;
    char c = 0;
    short s = -1;
    b++;
    c--;
    s >>>= 4;
    int i = 5;
    i *= 1.5;
    show(b, (int) c, s, i); // expect: -128 65535 -1 7
    show(Float.intBitsToFloat(0x3fc00000), Long.toHexString(Double.doubleToRawLongBits(-0.0))); // expect: 1.5 8000000000000000
  }
}
