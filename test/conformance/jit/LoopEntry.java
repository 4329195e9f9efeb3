package jit;

import static support.Out.show;

/** Each method is called once and grows hot inside a loop, with values of every type alive. */
public class LoopEntry {
  static String everyType(int count, long seed, Object kept) {
    float f = 0.1f;
    double d = -0.0;
    boolean flip = false;
    char c = 'a';
    Object late = null;
    long onlyAfter = seed << 33;
    for (int i = 0; i < count; i++) {
      seed = seed * 6364136223846793005L + i;
      f += 0.25f * (seed >>> 62);
      d += f / 3;
      flip ^= seed < 0;
      c += 7;
      if (i == count - 2) late = "late";
    }
    return seed + " " + f + " " + d + " " + flip + " " + +c + " " + late + " " + kept + " " + onlyAfter;
  }

  static long innermost() {
    long sum = 0;
    for (int i = 0; i < 3; i++) {
      long outer = sum ^ i;
      for (int j = 0; j < 3; j++) {
        int k = j;
        do sum += k ^ outer; while (++k < 8000);
        sum ^= j;
      }
      sum -= outer * 3;
    }
    return sum;
  }

  static double successive() {
    double result = 0;
    {
      int a = 0;
      while (a < 20000) a += 1;
      result += a;
    }
    {
      float a = 0;
      while (a < 10000) a += 0.5f;
      result += a;
    }
    {
      Object a = null;
      for (long n = 0; n < 20000; n++) a = a == null ? "" : null;
      result += a == null ? 1 : 2;
    }
    return result;
  }

  static synchronized int insideHandlerAndLocks(Object lock) {
    int sum = 0;
    synchronized (lock) {
      try {
        throw new IllegalStateException("abc");
      } catch (IllegalStateException e) {
        for (int i = 0; i < 30000; i++) sum += i;
        sum += e.getMessage().length();
      } finally {
        for (int i = 0; i < 30000; i++) sum ^= i * 3;
      }
    }
    return sum;
  }

  public static void main(String[] args) {
    show(everyType(30000, 7, "kept")); // expect: -3594848352847572689 11278.6 5.643476495614105E7 false 13489 late kept 60129542144
    show(innermost(), successive()); // expect: 55267043030962160 30001.0
    show(insideHandlerAndLocks(args), Thread.holdsLock(args), Thread.holdsLock(LoopEntry.class)); // expect: 450012731 false false
  }
}
