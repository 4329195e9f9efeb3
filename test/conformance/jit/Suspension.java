package jit;

import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;
import static support.Threads.runAll;

/** Threads are switched while compiled frames hold values of every type, in locals and in half-done expressions. */
public class Suspension {
  static long wide(long value) {
    if ((value & 63) == 0) Thread.yield();
    return value * 0x100000001L + 1;
  }

  static double real(double value, int i) {
    if (i % 67 == 0) Thread.yield();
    return value / 2;
  }

  static float single(int i) {
    if (i % 71 == 0) Thread.yield();
    return i / 3f;
  }

  static synchronized Object locked(Object value, int i) {
    if (i % 73 == 0) Thread.yield();
    if (i % 146 == 0) throw new IllegalStateException();
    return value;
  }

  static class Built {
    final long value;

    Built(long value) {
      this.value = wide(value);
    }
  }

  static long nested(int depth, long value) {
    return depth == 0 ? wide(value) : depth + nested(depth - 1, value + depth) ^ value;
  }

  static String work() {
    long sum = 0;
    double d = 1;
    float f = 0;
    int caught = 0;
    Object token = new Object();
    for (int i = 0; i < 4000; i++) {
      sum += wide(i) - new Built(wide(i + 1)).value * nested(3, i);
      d = real(d, i) + real(i, i + 1);
      f = f * 0.5f + single(i);
      try {
        if (locked(token, i) != token) return "mixed up";
      } catch (IllegalStateException e) {
        caught++;
      }
    }
    return sum + "/" + d + "/" + f + "/" + caught;
  }

  public static void main(String[] args) throws Exception {
    String alone = work();
    show(alone); // expect: -4787603275259122688/3998.0/2665.3333/28
    runAll(3, () -> note(work().equals(alone)));
    show(notes()); // expect: true true true
  }
}
