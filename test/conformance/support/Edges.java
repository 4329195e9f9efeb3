package support;

/** Values at which arithmetic tends to go wrong: sign changes, word boundaries, and the limits of precision. */
public final class Edges {
  public static final int[] INTS = {
    0, 1, -1, 2, -2, 3, -7, 31, 32, 33, 63, 64, 65, -32, 127, 128, -128, -129, 255, 32767, 32768, -32768, 65535, 65536,
    46341, 16777217, -16777219, 0x3fffffff, 0x40000000, 0xbfffffff, 0x12345678, 0x9e3779b9, 0x7fffffc0,
    Integer.MAX_VALUE, Integer.MIN_VALUE, Integer.MIN_VALUE + 1,
  };

  public static final long[] LONGS = {
    0, 1, -1, 2, -3, 10, 65535, 65536, 1000000007, Integer.MAX_VALUE, Integer.MIN_VALUE, 0x80000000L, 0xffffffffL,
    0x100000000L, 0x100000001L, -0x100000000L, -0x80000001L, 0x1ffffffffL, 3037000500L, 0xffff0000ffffL, 1L << 52,
    (1L << 53) - 1, (1L << 53) + 1, -(1L << 53) - 1, 0x20000020000001L, 0x4000004000000001L, 0x7fffffff00000000L,
    0x7fffffff80000000L, 0x80000000ffffffffL, 0x123456789abcdef0L, 0x9e3779b97f4a7c15L, 999999999999999999L,
    Long.MAX_VALUE / 3, Long.MAX_VALUE - 1, Long.MAX_VALUE, Long.MIN_VALUE, Long.MIN_VALUE + 1,
  };

  public static final float[] FLOATS = {
    0f, -0f, 1f, -1f, 0.1f, 0.5f, -0.9f, 1.5f, -2.5f, 3f, 1.0000001f, 16777216f, 2147483520f, 2147483648f,
    -2147483648f, -2147483904f, 4294967296f, 9.2233715e18f, 9.223372e18f, -9.223372e18f, 1e-20f, 1e30f,
    Float.MIN_VALUE, Float.MIN_NORMAL, Float.MAX_VALUE, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY, Float.NaN,
  };

  public static final double[] DOUBLES = {
    0.0, -0.0, 1, -1, 0.1, 0.5, -0.9, 1.5, -2.5, 3, 1 + 0x1p-52, 1 + 0x1p-24, 2147483647.5, 2147483648.0,
    -2147483648.5, -2147483649.0, 4294967295.5, -4294967296.0, -4294967297.5, 0x1p53, 0x1.fffffffffffffp62, 0x1p63,
    -0x1p63, 0x1p64, 0x1.ffffffp127, 0x1p-150, 1e-300, 1e300, Double.MIN_VALUE, Double.MIN_NORMAL, Double.MAX_VALUE,
    Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN,
  };
}
