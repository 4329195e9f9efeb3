import android.os.Debug;

public class Traced {
  static Object[] kept = {new long[] {0x0123456789abcdefL}, new Traced(), "kept text".toUpperCase()};

  static int fib(int n) {
    return n < 2 ? n : fib(n - 1) + fib(n - 2);
  }

  static void fail(int depth) {
    if (depth == 0) throw new IllegalStateException();
    fail(depth - 1);
  }

  static void once() {}

  public static void main(String[] args) throws Exception {
    // Compiled by now, which must not hide its calls.
    fib(20);
    Debug.startMethodTracing(args[0]);
    fib(10);
    try {
      fail(3);
    } catch (IllegalStateException expected) {
      once();
    }
    Debug.stopMethodTracing();
    Debug.dumpHprofData(args[0] + ".hprof");
  }
}
