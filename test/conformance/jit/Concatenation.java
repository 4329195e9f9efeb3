package jit;

import static support.Out.show;

/** Building, cutting and comparing strings, with every mix of narrow and wide ones. */
public class Concatenation {
  static final String[] PIECES = {"", "a", "abcd", "abce", "abcdefgh", "abcdefgh\u00ff", "\u00e9", "\u0436\u0437", null, "6\u0004"};
  static final int[] NUMBERS = {0, 9, 10, -1, -10, 999999999, 1000000000, Integer.MAX_VALUE, Integer.MIN_VALUE};

  static long built(int i, int kinds) {
    StringBuilder builder = i % 5 == 0 ? new StringBuilder(i % 4) : new StringBuilder();
    long sum = 0;
    for (int j = 0; j < i % 13; j++) {
      builder.append(PIECES[(i + j * j) % kinds]).append(NUMBERS[(i + j) % NUMBERS.length]).append((char) ('a' + j));
      sum = 31 * sum + builder.capacity();
    }
    String text = builder.toString();
    return sum + text.hashCode() + text.substring(text.length() / 2).hashCode() + new StringBuffer().append(text).append(i).length();
  }

  static long compared(int i) {
    String one = PIECES[i % 8], other = PIECES[i / 8 % PIECES.length];
    long sum = (one.equals(other) ? 1 : 0) + (one.equals(i) ? 2 : 0) + ("\u0436".equals(other) ? 4 : 0);
    return other == null ? sum : sum + 8 * one.compareTo(other) + (one.equals(new String(other.toCharArray())) ? 1024 : 0);
  }

  public static void main(String[] args) {
    long narrow = 0, mixed = 0, order = 0;
    for (int i = 0; i < 1500; i++) narrow = 31 * narrow + built(i, 7);
    for (int i = 0; i < 1500; i++) mixed = 31 * mixed + built(i, PIECES.length);
    for (int i = 0; i < 1500; i++) order = 31 * order + compared(i);
    show(narrow, mixed, order); // expect: -3392753234106738511 6528109483042539031 -4499111945981899865

    StringBuilder large = new StringBuilder();
    String line = "0123456789\u00ff".repeat(30);
    for (int i = 0; i < 2000; i++) large.append(line).append(i);
    String text = large.toString();
    show(large.capacity(), text.hashCode(), java.util.Arrays.hashCode(text.substring(7, 900).toCharArray()));
    // expect: 679934 -1299470490 -1350038324
  }
}
