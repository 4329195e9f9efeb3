package threads;

import static support.Out.show;
import static support.Threads.runAll;

public class Thousands {
  static final Object GATE = new Object();
  static int arrived, left;

  public static void main(String[] args) throws Exception {
    runAll(2000, () -> {
      synchronized (GATE) {
        if (++arrived == 2000) GATE.notifyAll();
        while (arrived < 2000) GATE.wait();
        left++;
      }
    });
    show(arrived, left); // expect: 2000 2000
  }
}
