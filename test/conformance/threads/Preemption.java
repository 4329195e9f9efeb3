package threads;

import static support.Out.show;
import static support.Threads.start;

/** No thread here ever blocks or yields, so each makes progress only if the others are preempted. */
public class Preemption {
  static volatile int turn;
  static volatile boolean stop;

  static void alternate(int side) {
    for (int i = 0; i < 5; i++) {
      while (turn % 2 != side) {}
      turn++;
    }
  }

  /** Has no loop, and would run for years. */
  static void branch(int depth) {
    if (depth == 0 || stop) return;
    branch(depth - 1);
    branch(depth - 1);
  }

  static void countedLoops() {
    for (int i = 0; i < Integer.MAX_VALUE; i++) for (int j = 0; j < 50; j++) for (int k = 0; k < 50; k++) if (stop) return;
  }

  static void throwingLoop(int[] empty) {
    while (true) {
      try {
        if (stop) return;
        empty[0]++;
      } catch (ArrayIndexOutOfBoundsException again) {
        continue;
      }
    }
  }

  static class SpinsInInitialiser {
    static {
      while (!stop) {}
    }
  }

  public static void main(String[] args) throws Exception {
    Thread other = start(() -> alternate(1));
    alternate(0);
    other.join();
    show(turn); // expect: 10

    Thread[] busy = {
      start(() -> branch(62)), start(() -> countedLoops()), start(() -> throwingLoop(new int[0])),
      start(() -> new SpinsInInitialiser()),
    };
    Thread.sleep(20);
    stop = true;
    for (Thread thread : busy) thread.join();
    show("stopped"); // expect: stopped
  }
}
