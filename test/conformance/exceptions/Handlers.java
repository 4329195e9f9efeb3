package exceptions;

import static support.Out.failure;
import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;

public class Handlers {
  static class Resource implements AutoCloseable {
    final String name;

    Resource(String name) {
      this.name = name;
    }

    public void close() {
      throw new IllegalStateException(note(name));
    }
  }

  static String select(Throwable thrown) {
    try {
      try {
        throw thrown;
      } catch (NumberFormatException | ArithmeticException e) {
        return "multi";
      } catch (IllegalArgumentException e) {
        throw new Error();
      } catch (Error e) {
        return "inner";
      }
    } catch (NullPointerException e) {
      return "null";
    } catch (Throwable e) {
      return e == thrown ? "same" : "outer";
    }
  }

  @SuppressWarnings("finally")
  static int finallyWins() {
    try {
      throw new RuntimeException();
    } finally {
      return 2;
    }
  }

  static void loops() {
    for (int i = 0; ; i++) {
      try {
        try {
          if (i == 0) continue;
          if (i == 2) break;
        } finally {
          note("a" + i);
        }
      } finally {
        note("b" + i);
      }
    }
  }

  /** The handler sees each local as it was when the exception came, and the failed assignment has not happened. */
  static String progress(int[] values, int divisor, Object text) {
    int step = 1;
    long wide = 1;
    String result = "none";
    try {
      step = values[0];
      wide = 1L << 40;
      wide /= divisor;
      step++;
      result = (String) text;
    } catch (RuntimeException e) {
      step = -step;
    }
    return step + "/" + wide + "/" + result;
  }

  public static void main(String[] args) {
    show(select(new NumberFormatException()), select(new IllegalArgumentException()), select(new Error())); // expect: multi outer inner
    show(select(null), select(new Exception()), finallyWins()); // expect: null same 2
    loops();
    show(notes()); // expect: a0 b0 a1 b1 a2 b2
    int[] five = {5};
    show(progress(null, 1, ""), progress(five, 0, ""), progress(five, 2, 1), progress(five, -1, "ok")); // expect: -1/1/none -5/1099511627776/none -6/549755813888/none 6/-1099511627776/ok
    Throwable primary = failure(() -> {
      try (Resource a = new Resource("a"); Resource none = null; Resource b = new Resource("b")) {
        throw new Exception("body");
      }
    });
    show(primary, notes(), primary.getSuppressed().length); // expect: java.lang.Exception: body b a 2
  }
}
