package threads;

import static support.Out.failure;
import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;
import static support.Out.thrown;
import static support.Threads.awaitState;
import static support.Threads.start;

public class States {
  public static void main(String[] args) throws Exception {
    Thread main = Thread.currentThread();
    show(main.getName(), main.getState(), main.isDaemon(), main.getPriority(), main.getThreadGroup().getName()); // expect: main RUNNABLE false 5 main

    ThreadLocal<String> own = ThreadLocal.withInitial(() -> "initial");
    InheritableThreadLocal<String> inherited = new InheritableThreadLocal<>();
    own.set("main's");
    inherited.set("inherited");
    Thread thread = new Thread(() -> note(Thread.currentThread().getName() + " " + own.get() + " " + inherited.get()), "worker");
    thread.join();
    show(thread.getState(), thread.isAlive()); // expect: NEW false
    thread.start();
    thread.join();
    show(notes(), thread.getState(), thread.isAlive()); // expect: worker initial inherited TERMINATED false
    show(thrown(() -> thread.start())); // expect: IllegalThreadStateException

    Thread failing = new Thread(() -> { throw new IllegalStateException("lost"); });
    failing.setUncaughtExceptionHandler((source, thrown) -> note((source == failing) + " " + thrown.getMessage()));
    failing.start();
    failing.join();
    show(notes()); // expect: true lost

    Thread sleeper = start(() -> failure(() -> nap()));
    awaitState(sleeper, Thread.State.TIMED_WAITING);
    sleeper.join(2);
    for (StackTraceElement frame : sleeper.getStackTrace()) if (frame.getMethodName().equals("nap")) note("napping");
    show(sleeper.isAlive(), notes()); // expect: true napping
    sleeper.interrupt();
  }

  static void nap() throws InterruptedException {
    Thread.sleep(600_000);
  }
}
