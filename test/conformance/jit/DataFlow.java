package jit;

import static support.Out.show;

/** Shapes that break careless register splitting, copy propagation and load elimination. */
public class DataFlow {
  static class Cell {
    long value;
  }

  static String rotate(int count) {
    long a = 1, b = 2L << 32, c = -3;
    for (int i = 0; i < count; i++) {
      long first = a;
      a = b;
      b = c;
      c = first;
    }
    return a + " " + b + " " + c;
  }

  static int previous(int count) {
    int current = 0, before;
    do before = current++; while (current < count);
    return before;
  }

  static long aliased(Cell a, Cell b, int[] x, int[] y) {
    a.value = x[0] = 1;
    b.value = y[0] = 2;
    return a.value * 10 + x[0];
  }

  /** One constant zero can serve as all of these. */
  static String zeros(boolean change) {
    int i = 0;
    float f = 0;
    Object o = null;
    long j = 0;
    double d = 0;
    if (change) {
      i = 0x3f800000;
      f = 1;
      o = "o";
      j = 0x3ff0000000000000L;
      d = 1;
    }
    return i + " " + f + " " + o + " " + j + " " + d;
  }

  static int wrapsAround() {
    int count = 0;
    for (int i = Integer.MAX_VALUE - 20000; i > 0; i++) count++;
    for (byte b = 1; b != 0; b++) count++;
    return count;
  }

  /** The branches join in ways that need labelled blocks. */
  static int tangled(int n) {
    int steps = 0;
    search:
    while (true) {
      steps++;
      check: {
        if (n % 2 == 0 && (n % 3 == 0 || n > 100) || n % 7 == 0 && steps < 9) break check;
        for (int k = n; k > 3; k /= 2) {
          if (k % 11 == 0) break search;
          if (k % 5 == 0) break check;
        }
        if (--n > 0) continue;
        return -steps;
      }
      if ((n /= 2) == 0) break;
    }
    return steps;
  }

  public static void main(String[] args) {
    show(rotate(20000), previous(20000), previous(0), wrapsAround()); // expect: -3 1 8589934592 19999 0 20256
    Cell a = new Cell(), b = new Cell();
    int[] x = {0}, y = {0};
    long sum = 0;
    for (int i = 0; i < 10000; i++) sum += aliased(a, b, x, y) + tangled(i);
    show(sum, aliased(a, a, x, x)); // expect: 56791 22
    show(zeros(false), zeros(true)); // expect: 0 0.0 null 0 0.0 1065353216 1.0 o 4607182418800017408 1.0
  }
}
