// flags: -Xmx12m
package memory;

import static support.Out.show;
import static support.Out.thrown;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

public class Limit {
  static Object sink;

  static class Link {
    final Link next;
    long a, b, c, d, e, f, g, h;

    Link(Link next) {
      this.next = next;
    }
  }

  static void fillWithObjects() {
    for (Link link = null; ; ) link = new Link(link);
  }

  static void fillWithArrays(int size) {
    for (List<byte[]> list = new ArrayList<>(); ; ) list.add(new byte[size]);
  }

  static void fillWithClones() {
    for (Object[] last = new Object[200]; ; ) {
      Object[] copy = last.clone();
      copy[0] = last;
      last = copy;
    }
  }

  public static void main(String[] args) {
    Runtime runtime = Runtime.getRuntime();
    show(runtime.maxMemory() <= 12 << 20, runtime.totalMemory() <= runtime.maxMemory(), runtime.freeMemory() <= runtime.totalMemory()); // expect: true true true
    show(thrown(() -> sink = new long[2 << 20]), thrown(() -> sink = new Object[Integer.MAX_VALUE]), thrown(() -> sink = new int[3000][3000])); // expect: OutOfMemoryError OutOfMemoryError OutOfMemoryError
    show(thrown(() -> sink = new byte[1 << 24][0]), thrown(() -> sink = Arrays.copyOf(args, 1 << 24)), thrown(() -> "x".repeat(1 << 24))); // expect: OutOfMemoryError OutOfMemoryError OutOfMemoryError
    show(thrown(Limit::fillWithObjects), thrown(Limit::fillWithClones)); // expect: OutOfMemoryError OutOfMemoryError
    show(thrown(() -> fillWithArrays(500)), thrown(() -> fillWithArrays(20_000)), thrown(() -> fillWithArrays(1 << 20))); // expect: OutOfMemoryError OutOfMemoryError OutOfMemoryError

    for (int i = 0; i < 40; i++) sink = new byte[2 << 20];
    sink = null;
    List<SoftReference<byte[]>> cache = new ArrayList<>();
    for (int i = 0; i < 400; i++) cache.add(new SoftReference<>(new byte[i % 10 == 0 ? 1 << 20 : 100_000]));
    show(cache.get(0).get()); // expect: null
  }
}
