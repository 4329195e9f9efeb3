package jit;

import static support.Out.show;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.function.IntUnaryOperator;

/** Long loops that read fields, where a load that was moved out of the loop would give a stale value or fail. */
public class Invariants {
  static final AtomicIntegerFieldUpdater<Invariants> SHARED = AtomicIntegerFieldUpdater.newUpdater(Invariants.class, "shared");

  static class Other {
    int[] first = {5, 6};
    int second = 7;
  }

  int limit = 40;
  Invariants next;
  int[] values = new int[50];
  volatile int shared;

  void replace() {
    values = new int[] {values[0] + 1};
  }

  static int throughAlias(Invariants one, Invariants other) {
    int turns = 0;
    while (turns < one.limit) other.limit = 20 + turns++ % 3;
    return turns;
  }

  static int inInnerLoop(Invariants one) {
    int sum = 0;
    for (int i = 0; i < 30; i++) {
      sum += one.next.values[0];
      for (int j = 0; j < 10; j++) if (j == i) one.next.replace();
    }
    return sum;
  }

  static int byLibrary(Invariants one, StringBuilder builder) {
    int sum = 0;
    for (int i = 0; i < 40; i++) {
      builder.ensureCapacity(3 * i);
      sum += builder.capacity();
    }
    for (int i = 0; i < 40; i++) sum += one.shared + SHARED.incrementAndGet(one);
    return sum;
  }

  static int afterCasts(Object any) {
    int sum = 0;
    for (int i = 0; i < 30; i++) {
      if (any instanceof Invariants one) sum += one.limit + (one.next == null ? i : one.next.values.length);
      else if (any instanceof Other other) sum += other.first[i & 1] + other.second++;
      else if (any instanceof String text) sum += text.charAt(i % text.length());
    }
    return sum;
  }

  static int untilFault(Invariants one, int count) {
    int i = 0;
    try {
      for (; i < count; i++) one.next.values[i] += i;
      return i;
    } catch (RuntimeException e) {
      return 1000 * i + e.getClass().getSimpleName().length();
    }
  }

  static Invariants linked() {
    Invariants one = new Invariants();
    one.next = new Invariants();
    return one;
  }

  static long often(IntUnaryOperator operation) {
    long sum = 0;
    for (int i = 0; i < 500; i++) sum = 31 * sum + operation.applyAsInt(i);
    return sum;
  }

  public static void main(String[] args) throws Exception {
    Invariants kept = new Invariants();
    show(often(i -> throughAlias(i % 2 == 0 ? kept : new Invariants(), kept)), often(i -> inInnerLoop(linked())));
    // expect: -3318340296591074668 -3380677284034928576
    show(often(i -> byLibrary(kept, new StringBuilder()))); // expect: 4059632639073773056
    show(often(i -> afterCasts(new Object[] {kept, linked(), new Other(), "a\u0436", null, 3.5, new long[1]}[i % 7])));
    // expect: 4828284052090194937
    show(often(i -> untilFault(i < 400 ? linked() : new Invariants[] {null, kept, linked()}[i % 3], i < 400 ? 45 : i % 2 * 60)));
    // expect: 776785164857504354

    Thread setter = new Thread(() -> kept.shared = -1);
    setter.start();
    while (kept.shared != -1) {}
    show(kept.shared); // expect: -1
  }
}
