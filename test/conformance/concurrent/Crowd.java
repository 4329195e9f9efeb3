package concurrent;

import static support.Out.show;
import static support.Threads.runAll;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;

public class Crowd {
  public static void main(String[] args) throws Exception {
    CountDownLatch arrived = new CountDownLatch(2000);
    Semaphore left = new Semaphore(0);
    runAll(2000, () -> {
      arrived.countDown();
      arrived.await();
      left.release();
    });
    show(left.availablePermits()); // expect: 2000
  }
}
