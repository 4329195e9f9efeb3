package language;

import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;
import static support.Out.thrown;

public class Arrays {
  static int minusOne = -1;

  static int[] fresh() {
    return new int[] {1, 2, 3, 4, 5, 6, 7, 8};
  }

  static String text(int[] values) {
    return java.util.Arrays.toString(values);
  }

  static void elements() {
    boolean[] z = {true, false, true, true, false};
    byte[] b = {-128, 127, -1, 0, 5};
    char[] c = {'a', 0xffff, 0x8000, 0, 'z'};
    short[] s = {-32768, 32767, -1, 0, 5};
    long[] j = {Long.MIN_VALUE, 0xffffffffL, -1, 0x123456789abcdefL};
    float[] f = {-0f, 1.5f, Float.NaN, 0.1f};
    double[] d = {-0.0, 1e300, Double.NEGATIVE_INFINITY, 0.1};
    show(z[0], z[1], b[0], +c[1], s[0], j[1], j[3], f[0], f[3], d[2]); // expect: true false -128 65535 -32768 4294967295 81985529216486895 -0.0 0.1 -Infinity
    z[1] ^= true;
    b[1]++;
    c[1]++;
    s[1]++;
    j[1]++;
    f[1] /= 7;
    d[1] *= d[1];
    show(z[1], b[1], +c[1], s[1], j[1], j[2], f[1], d[1]); // expect: true -128 0 -32768 4294967296 -1 0.21428572 Infinity
    show((new boolean[1])[0], (new long[9])[8], (new double[99])[98], (new String[1])[0]); // expect: false 0 0.0 null
  }

  static void faults() {
    int[] three = new int[3], absent = null;
    long[] longs = new long[2];
    show(thrown(() -> show(three[3])), thrown(() -> three[minusOne] = 1)); // expect: ArrayIndexOutOfBoundsException ArrayIndexOutOfBoundsException
    // Doubling these indices, to find a long's two words, would wrap around into the array.
    show(thrown(() -> show(longs[Integer.MIN_VALUE])), thrown(() -> longs[2] = 1)); // expect: ArrayIndexOutOfBoundsException ArrayIndexOutOfBoundsException
    show(thrown(() -> show(absent[0])), thrown(() -> absent[-1] = 0), thrown(() -> show(absent.length))); // expect: NullPointerException NullPointerException NullPointerException
    show(thrown(() -> show(new byte[minusOne])), thrown(() -> show((Object) new int[0][minusOne]))); // expect: NegativeArraySizeException NegativeArraySizeException
    show(thrown(() -> show(new long[Integer.MAX_VALUE]))); // expect: OutOfMemoryError
    show(thrown(() -> absent[note(1)] = note(2)), notes()); // expect: NullPointerException 1 2
    Object[] strings = new String[1], rows = new Number[1][];
    show(thrown(() -> strings[0] = 1), thrown(() -> strings[0] = null), thrown(() -> strings[1] = 1)); // expect: ArrayStoreException nothing ArrayIndexOutOfBoundsException
    show(thrown(() -> rows[0] = new Long[0]), thrown(() -> rows[0] = new Object[0])); // expect: nothing ArrayStoreException
  }

  static void copies() {
    int[] up = fresh(), down = fresh(), copy = up.clone();
    System.arraycopy(up, 0, up, 2, 5);
    System.arraycopy(down, 2, down, 0, 5);
    show(text(up), text(down), text(copy)); // expect: [1, 2, 1, 2, 3, 4, 5, 8] [3, 4, 5, 6, 7, 6, 7, 8] [1, 2, 3, 4, 5, 6, 7, 8]
    show(thrown(() -> System.arraycopy(up, 8, down, 8, 0)), thrown(() -> System.arraycopy(up, 1, down, 0, 8))); // expect: nothing ArrayIndexOutOfBoundsException
    show(thrown(() -> System.arraycopy(up, 1, down, 1, Integer.MAX_VALUE))); // expect: ArrayIndexOutOfBoundsException
    show(thrown(() -> System.arraycopy(up, 0, new float[8], 0, 1)), thrown(() -> System.arraycopy("", 0, up, 0, 0))); // expect: ArrayStoreException ArrayStoreException
    show(thrown(() -> System.arraycopy(null, 0, up, 0, 0))); // expect: NullPointerException
    String[] partly = new String[3];
    show(thrown(() -> System.arraycopy(new Object[] {"a", 1, "c"}, 0, partly, 0, 3)), partly[0], partly[2]); // expect: ArrayStoreException a null
  }

  /** Arrays that share storage behind the scenes must not see each other. */
  static int neighbours() {
    byte[][] rows = new byte[300][];
    int strays = 0;
    for (int i = 0; i < rows.length; i++) {
      rows[i] = new byte[i];
      for (byte value : rows[i]) if (value != 0) strays++;
      java.util.Arrays.fill(rows[i], (byte) i);
    }
    for (byte[] row : rows) for (byte value : row) if (value != (byte) row.length) strays++;
    return strays;
  }

  public static void main(String[] args) {
    elements();
    faults();
    copies();
    int[][][] cube = new int[2][3][];
    show(cube.length, cube[1].length, cube[1][2], cube[0] == cube[1]); // expect: 2 3 null false
    show(cube.getClass().getName(), args.clone().getClass().getName()); // expect: [[[I [Ljava.lang.String;
    show(neighbours()); // expect: 0
  }
}
