package exceptions;

import static support.Out.failure;
import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;
import static support.Out.thrown;
import static support.Threads.start;

public class StackOverflow {
  static final Object LOCK = new Object();
  static int depth, unwound;

  static void plain() {
    depth++;
    plain();
  }

  static long wide(long a, double b, long c) {
    return wide(a + 1, b * 2, c - a) + a + (long) b + c;
  }

  static void guarded() {
    synchronized (LOCK) {
      depth++;
      try {
        guarded();
      } finally {
        unwound++;
      }
    }
  }

  static int sum(int n) {
    return n == 0 ? 0 : n + sum(n - 1);
  }

  static class Endless {
    Endless next = new Endless();
  }

  static class ThroughLibrary {
    public String toString() {
      return String.valueOf(this);
    }
  }

  public static void main(String[] args) throws Exception {
    Throwable overflow = failure(() -> plain());
    show(overflow, overflow.getStackTrace()[0].getMethodName(), depth > 2000); // expect: java.lang.StackOverflowError plain true
    show(thrown(() -> plain()), thrown(() -> wide(1, 2, 3))); // expect: StackOverflowError StackOverflowError
    show(thrown(() -> new Endless()), thrown(() -> new ThroughLibrary().toString())); // expect: StackOverflowError StackOverflowError
    depth = 0;
    show(thrown(() -> guarded()), depth == unwound, Thread.holdsLock(LOCK)); // expect: StackOverflowError true false
    start(() -> note(thrown(() -> plain()))).join();
    show(notes(), sum(2000)); // expect: StackOverflowError 2001000
  }
}
