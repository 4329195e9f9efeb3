package jit;

import static support.Out.show;
import static support.Out.thrown;

import java.lang.reflect.Proxy;

/** Recursion whose frames are far smaller when compiled than when interpreted. */
public class CompiledOverflow {
  static void passOn(double a, double b, double c, double d) {
    passOn(a, b, c, d);
  }

  static void withConstants() {
    ignore(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20);
  }

  static void ignore(long a, long b, long c, long d, long e, long f, long g, long h, long i, long j, long k, long l,
      long m, long n, long o, long p, long q, long r, long s, long t) {
    withConstants();
  }

  public static void main(String[] args) {
    Runnable endless = (Runnable) Proxy.newProxyInstance(null, new Class<?>[] {Runnable.class}, (proxy, method, none) -> {
      ((Runnable) proxy).run();
      return null;
    });
    show(thrown(() -> passOn(0, 0, 0, 0)), thrown(() -> withConstants()), thrown(endless::run));
    // expect: StackOverflowError StackOverflowError StackOverflowError
  }
}
