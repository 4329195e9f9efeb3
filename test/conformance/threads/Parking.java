package threads;

import static support.Out.show;
import static support.Threads.awaitState;
import static support.Threads.start;

import java.util.concurrent.locks.LockSupport;

public class Parking {
  static volatile boolean released;

  public static void main(String[] args) throws Exception {
    Thread main = Thread.currentThread();
    LockSupport.unpark(main);
    LockSupport.park();
    LockSupport.parkNanos(1_000_000);
    LockSupport.parkUntil(System.currentTimeMillis() + 2);
    LockSupport.parkUntil(1);
    main.interrupt();
    LockSupport.park();
    LockSupport.park();
    show(Thread.interrupted()); // expect: true

    Thread parked = start(() -> { while (!released) LockSupport.park("blocker"); });
    show(awaitState(parked, Thread.State.WAITING), LockSupport.getBlocker(parked)); // expect: WAITING blocker
    released = true;
    LockSupport.unpark(parked);
    parked.join();

    Thread timed = start(() -> { while (!Thread.interrupted()) LockSupport.parkNanos(Long.MAX_VALUE); });
    show(awaitState(timed, Thread.State.TIMED_WAITING)); // expect: TIMED_WAITING
    timed.interrupt();
    timed.join();

    // A permit does not cut a sleep short, and outlasts it.
    LockSupport.unpark(main);
    long before = System.nanoTime();
    Thread.sleep(10);
    LockSupport.park();
    show(System.nanoTime() - before >= 9_000_000); // expect: true
  }
}
