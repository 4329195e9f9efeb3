package threads;

import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;
import static support.Out.thrown;
import static support.Threads.awaitState;
import static support.Threads.start;

public class WaitNotify {
  static final Object LOCK = new Object();
  static int turn, permits;

  static void play(int side) throws InterruptedException {
    for (int i = 0; i < 500; i++) {
      synchronized (LOCK) {
        while (turn % 2 != side) LOCK.wait();
        turn++;
        LOCK.notify();
      }
    }
  }

  /** Waiting gives up every level of the lock, and takes them all back. */
  static void takePermit() throws InterruptedException {
    synchronized (LOCK) {
      synchronized (LOCK) {
        while (permits == 0) LOCK.wait();
        permits--;
      }
      note(Thread.holdsLock(LOCK));
    }
  }

  public static void main(String[] args) throws Exception {
    Thread other = start(() -> play(1));
    play(0);
    other.join();
    show(turn); // expect: 1000

    Thread[] waiters = new Thread[3];
    for (int i = 0; i < 3; i++) awaitState(waiters[i] = start(() -> takePermit()), Thread.State.WAITING);
    synchronized (LOCK) {
      permits = 3;
      LOCK.notifyAll();
      Thread.sleep(5);
      show(notes(), awaitState(waiters[0], Thread.State.BLOCKED)); // expect: - BLOCKED
    }
    for (Thread waiter : waiters) waiter.join();
    show(notes(), permits); // expect: true true true 0

    synchronized (LOCK) {
      // A notification with no waiter is not kept for later.
      LOCK.notify();
      long before = System.nanoTime();
      LOCK.wait(20);
      show(System.nanoTime() - before >= 19_000_000, Thread.holdsLock(LOCK)); // expect: true true
      show(thrown(() -> LOCK.wait(-1)), thrown(() -> LOCK.wait(0, 1))); // expect: IllegalArgumentException nothing
    }
  }
}
