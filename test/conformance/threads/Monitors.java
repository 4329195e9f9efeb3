package threads;

import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;
import static support.Out.thrown;
import static support.Threads.awaitState;
import static support.Threads.runAll;
import static support.Threads.start;

public class Monitors {
  static int counter;

  static synchronized boolean holdsClass() {
    return Thread.holdsLock(Monitors.class);
  }

  synchronized int reenter(int depth) {
    return depth == 0 ? 0 : 1 + reenter(depth - 1);
  }

  synchronized void fail() {
    throw new IllegalStateException();
  }

  static void increment(Object lock) {
    for (int i = 0; i < 300; i++) {
      synchronized (lock) {
        int seen = counter;
        if (i % 16 == 0) Thread.yield();
        counter = seen + 1;
      }
    }
  }

  public static void main(String[] args) throws Exception {
    Monitors object = new Monitors();
    show(holdsClass(), Thread.holdsLock(Monitors.class), object.reenter(300), Thread.holdsLock(object)); // expect: true false 300 false
    show(thrown(() -> object.fail()), Thread.holdsLock(object)); // expect: IllegalStateException false
    Object absent = null;
    show(thrown(() -> { synchronized (absent) {} })); // expect: NullPointerException
    show(thrown(() -> object.wait()), thrown(() -> object.notify()), thrown(() -> object.notifyAll())); // expect: IllegalMonitorStateException IllegalMonitorStateException IllegalMonitorStateException

    for (Object lock : new Object[] {object, new int[0], "text", Monitors.class}) runAll(4, () -> increment(lock));
    show(counter); // expect: 4800

    Thread blocked;
    int hash = object.hashCode();
    synchronized (object) {
      blocked = start(() -> note(object.reenter(1) + "/" + Thread.interrupted()));
      show(awaitState(blocked, Thread.State.BLOCKED), object.hashCode() == hash); // expect: BLOCKED true
      // An interrupt does not end the wait for a monitor.
      blocked.interrupt();
      Thread.sleep(5);
      show(notes()); // expect: -
    }
    blocked.join();
    show(notes()); // expect: 1/true

    int[] original = new int[1];
    synchronized (original) {
      show(Thread.holdsLock(original.clone())); // expect: false
    }
  }
}
