package jit;

import static support.Out.show;
import static support.Out.thrown;

import java.util.Arrays;

/** Code that is compiled for what has happened so far, and then meets something else. */
public class Speculation {
  static int stores;

  interface Shape {
    int sides();
  }

  static int reading(int[] values, int index) {
    return values[index] > 0 ? values[index + 1] : -1;
  }

  static int storing(int[] values, int index) {
    int first = values[0];
    stores++;
    return first + reading(values, index);
  }

  /** An inlined call that fails before its store may be made again. One that fails after it must not. */
  static int restarts() {
    int[] values = {1, 2, 3, 0};
    int sum = 0;
    for (int i = 0; i < 6000; i++) {
      try {
        sum += storing(i > 4000 && i % 7 == 0 ? null : values, i < 3000 ? i & 1 : i % 5);
      } catch (RuntimeException e) {
        sum += e.getStackTrace()[0].getMethodName().hashCode() + (e instanceof NullPointerException ? 1 : 0);
      }
    }
    return sum;
  }

  static int sides(Object shape) {
    return ((Shape) shape).sides() + ((Shape) shape).sides();
  }

  static int fill(int[] values, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) sum += values[i] += i;
    return sum;
  }

  static int depth(int n, int divisor) {
    return n == 0 ? 100 / divisor : depth(n - 1, divisor) + 1;
  }

  static String copy(byte[] bytes, Object[] from, Object[] to, int start, int target, int count) {
    byte[] copy = bytes.clone();
    System.arraycopy(copy, start, copy, target, count);
    System.arraycopy(from, 0, to, 0, 2);
    return Arrays.hashCode(copy) + Arrays.toString(to.clone()) + to.clone().getClass().getSimpleName();
  }

  /** More fields than V8 takes in a literal. */
  static class Large implements Cloneable {
    long w0, w1, w2, w3, w4, w5, w6, w7, w8, w9, w10, w11, w12, w13, w14, w15, w16, w17, w18, w19, w20, w21,
        w22, w23, w24, w25, w26, w27, w28, w29, w30, w31, w32, w33, w34, w35, w36, w37, w38, w39, w40, w41,
        w42, w43, w44, w45, w46, w47, w48, w49, w50, w51, w52, w53, w54, w55, w56, w57, w58, w59, w60, w61,
        w62, w63, w64, w65, w66, w67, w68, w69;
    double real;
    String text;

    Large next() throws CloneNotSupportedException {
      Large next = (Large) clone();
      next.w69 += w0++ + (1L << 40);
      next.real += new Large().real + 0.5;
      return next;
    }
  }

  public static void main(String[] args) throws Exception {
    show(restarts(), stores); // expect: -560443770 5714

    Object[] shapes = {(Shape) () -> 3, (Shape) () -> 4, (Shape) () -> 5, (Shape) () -> 6, (Shape) () -> 8};
    int sum = 0;
    for (int i = 0; i < 6000; i++) sum += sides(shapes[i < 3000 ? 0 : i % 5]);
    show(sum, thrown(() -> sides("square")), thrown(() -> sides(null)));
    // expect: 49200 ClassCastException NullPointerException

    for (int i = 0; i < 300; i++) sum += fill(new int[50], 40 + i % 9);
    for (int length = 0; length < 9; length++) {
      int[] values = new int[length];
      sum = 31 * sum + thrown(() -> fill(values, 20)).hashCode() + Arrays.hashCode(values);
    }
    show(sum); // expect: 1286168142

    for (int i = 0; i < 1000; i++) sum += depth(i % 6, 1);
    for (int n = 0; n < 4; n++) {
      try {
        depth(n, 0);
      } catch (ArithmeticException e) {
        sum = 31 * sum + (int) Arrays.stream(e.getStackTrace()).filter(frame -> frame.getMethodName().equals("depth")).count();
      }
    }
    show(sum); // expect: 186147824

    byte[] bytes = new byte[250];
    for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) i;
    Object[] words = {"a", null};
    for (int i = 0; i < 3000; i++) {
      sum = 31 * sum + copy(bytes, words, i % 2 == 0 ? new String[2] : new Object[2], i % 7, i % 11, i % 230).hashCode();
    }
    String[] partial = new String[2];
    show(sum, thrown(() -> copy(bytes, new Object[] {"a", 1}, partial, 0, 0, 0)), Arrays.toString(partial));
    // expect: 989178537 ArrayStoreException [a, null]
    show(thrown(() -> copy(bytes, words, words, 1, 0, 250)), thrown(() -> copy(bytes, words, words, 0, -1, 1)));
    // expect: ArrayIndexOutOfBoundsException ArrayIndexOutOfBoundsException

    Large large = new Large();
    for (int i = 0; i < 2000; i++) large = large.next();
    show(large.w0, large.w69, large.real, large.text); // expect: 0 2199023255552000 1000.0 null
  }
}
