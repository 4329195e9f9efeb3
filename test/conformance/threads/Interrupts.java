package threads;

import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;
import static support.Out.thrown;
import static support.Threads.awaitState;
import static support.Threads.start;

import support.Out;

public class Interrupts {
  static final Object LOCK = new Object();

  static String interrupt(Thread.State state, Out.Action blocking) throws InterruptedException {
    Thread thread = start(() -> note(thrown(blocking) + " " + Thread.currentThread().isInterrupted()));
    awaitState(thread, state);
    thread.interrupt();
    thread.join();
    return notes();
  }

  static void waitFor(long millis) throws InterruptedException {
    synchronized (LOCK) {
      try {
        LOCK.wait(millis);
      } finally {
        note(Thread.holdsLock(LOCK));
      }
    }
  }

  public static void main(String[] args) throws Exception {
    Thread main = Thread.currentThread();
    show(interrupt(Thread.State.TIMED_WAITING, () -> Thread.sleep(Long.MAX_VALUE))); // expect: InterruptedException false
    show(interrupt(Thread.State.WAITING, () -> waitFor(0))); // expect: true InterruptedException false
    show(interrupt(Thread.State.TIMED_WAITING, () -> waitFor(1L << 32))); // expect: true InterruptedException false
    show(interrupt(Thread.State.WAITING, () -> main.join())); // expect: InterruptedException false
    show(interrupt(Thread.State.RUNNABLE, () -> { while (!Thread.currentThread().isInterrupted()) {} })); // expect: nothing true

    main.interrupt();
    show(main.isInterrupted(), Thread.interrupted(), Thread.interrupted()); // expect: true true false
    main.interrupt();
    show(thrown(() -> Thread.sleep(0)), thrown(() -> Thread.sleep(1))); // expect: InterruptedException nothing
    main.interrupt();
    show(thrown(() -> waitFor(0)), notes()); // expect: InterruptedException true
  }
}
