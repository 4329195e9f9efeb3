package memory;

import static support.Out.show;

import java.util.ArrayList;
import java.util.List;

/** A few small arrays outlive their neighbours, so that a collection has reason to move them. */
public class Survivors {
  static Object sink;

  public static void main(String[] args) {
    List<long[]> longs = new ArrayList<>();
    List<String> strings = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      longs.add(new long[] {i, -1L << i});
      strings.add(Integer.toString(i));
      for (int filler = 0; filler < 9; filler++) {
        sink = new long[120];
        sink = new byte[960];
      }
    }
    System.gc();
    long sum = 0;
    for (long[] each : longs) sum = sum * 31 + each[0] + each[1] + each.length;
    show(sum, strings.hashCode()); // expect: -4017561710779275448 -1387917719
  }
}
