package exceptions;

import static support.Out.failure;
import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;

public class StackTraces {
  static class Custom extends RuntimeException {
    Custom() {
      super("custom");
    }
  }

  static class Builder {
    Builder() {
      throw new Custom();
    }
  }

  static int leaf(int[] values, int index) {
    return values[index];
  }

  static int middle(int[] values, int index) {
    int first = leaf(values, 0);
    return first + leaf(values, index);
  }

  static Throwable made() {
    return new Throwable();
  }

  static String top(Throwable thrown, int count) {
    StackTraceElement[] trace = thrown.getStackTrace();
    for (int i = 0; i < count; i++) note(trace[i].getMethodName() + ":" + trace[i].getLineNumber());
    return notes();
  }

  public static void main(String[] args) {
    show(top(failure(() -> middle(null, 0)), 2)); // expect: leaf:22 middle:26
    show(top(failure(() -> middle(new int[1], 1)), 2)); // expect: leaf:22 middle:27
    // The exception's own constructors are left out, and others are not.
    show(top(failure(() -> new Builder()), 1)); // expect: <init>:17
    Throwable early = made();
    show(early.getStackTrace().length, early.getStackTrace()[0]); // expect: 2 exceptions.StackTraces.made(StackTraces.java:31)
    show(top(failure(() -> { throw early; }), 2)); // expect: made:31 main:45
    show(top(early.fillInStackTrace(), 1)); // expect: main:48
    show(Thread.currentThread().getStackTrace()[1].getMethodName()); // expect: main

    // Once the calls are hot, and perhaps inlined, the trace is still the same.
    int[] values = new int[1];
    for (int i = 0; ; i++) {
      try {
        middle(values, i / 30000);
      } catch (ArrayIndexOutOfBoundsException e) {
        show(i, top(e, 3)); // expect: 30000 leaf:22 middle:27 main:55
        break;
      }
    }
  }
}
