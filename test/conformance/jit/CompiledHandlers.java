package jit;

import static support.Out.show;

/** Exceptions that are caught so often that compiled code does the catching. */
public class CompiledHandlers {
  static class Light extends RuntimeException {
    final int code;

    Light(int code) {
      super(null, null, false, false);
      this.code = code;
    }
  }

  static class Lighter extends Light {
    Lighter(int code) {
      super(code);
    }
  }

  static final RuntimeException[] MANY = {
    new Light(1), new Lighter(2), new IllegalStateException(), new ArithmeticException(), new SecurityException(),
    new IllegalArgumentException(), new UnsupportedOperationException(),
  };
  static int cleanups;

  static long small(int i) {
    if (i % 3 == 0) throw new Light(i);
    if (i % 7 == 0) throw new Lighter(i);
    return (long) i << 33 | i;
  }

  static long guarded(int i) {
    try {
      return small(i) + 1;
    } finally {
      cleanups++;
    }
  }

  /** A handler sees the values from before the call, constants included. */
  static long oldValues(int i) {
    long wide = -1;
    double real = 0.5;
    int step = 1;
    try {
      wide = small(i);
      step = 2;
      real = guarded(i + 1);
      step = 3;
    } catch (Lighter e) {
      return wide - e.code * step;
    } catch (Light e) {
      wide ^= e.code + step;
    }
    return wide + (long) real + step;
  }

  static int local(int i) {
    try {
      try {
        if (i % 2 == 0) throw i % 1000 == 0 ? null : MANY[i % MANY.length];
        return 0;
      } catch (Lighter | SecurityException e) {
        throw new Light(-i);
      }
    } catch (Light e) {
      return e.code;
    } catch (RuntimeException e) {
      return e.getClass().getName().length();
    }
  }

  static int retries(int from) {
    for (int i = from; ; i++) {
      try {
        synchronized (MANY) {
          guarded(i);
          return i;
        }
      } catch (Light e) {
        if (Thread.holdsLock(MANY)) return -1;
      }
    }
  }

  static int descend(int depth, int i) {
    try {
      return depth == 0 ? Integer.parseInt(i % 2 == 0 ? "x" : "7") + (int) small(i) : descend(depth - 1, i) + 1;
    } catch (NumberFormatException e) {
      if (depth < 2) throw e;
      return -depth;
    }
  }

  static long sum(java.util.function.IntToLongFunction each) {
    long sum = 0;
    for (int i = 1; i < 6000; i++) {
      try {
        sum = sum * 31 + each.applyAsLong(i);
      } catch (Light e) {
        sum += e.code;
      }
    }
    return sum;
  }

  public static void main(String[] args) throws Exception {
    Thread rival = new Thread(() -> sum(i -> local(i) + small(i)));
    rival.start();
    show(sum(CompiledHandlers::oldValues), cleanups); // expect: -1702550968839720288 3428
    show(sum(CompiledHandlers::local)); // expect: -217604755620772995
    show(sum(CompiledHandlers::retries), cleanups); // expect: 2951185896102136729 12570
    show(sum(i -> descend(i % 5 + 2, i))); // expect: -1058345910986318235
    rival.join();
  }
}
