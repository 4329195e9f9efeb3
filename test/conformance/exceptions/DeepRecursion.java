// flags: -Xss64m
package exceptions;

import static support.Out.failure;
import static support.Out.show;

/** Far deeper than V8's own stack allows. */
public class DeepRecursion {
  static long sum(int n, double weight, Object token) {
    if (n == 0) return 0;
    long mine = (long) n << 20;
    return sum(n - 1, weight, token) + mine + (long) weight + (token == null ? 1 : 0);
  }

  static void failAtBottom(int n) {
    if (n == 0) throw new IllegalStateException("bottom");
    failAtBottom(n - 1);
  }

  public static void main(String[] args) {
    show(sum(100000, 2.5, args), sum(100000, 1, null)); // expect: 5242932429000000 5242932429000000
    show(failure(() -> failAtBottom(100000))); // expect: java.lang.IllegalStateException: bottom
  }
}
