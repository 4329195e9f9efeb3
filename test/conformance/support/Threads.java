package support;

public final class Threads {
  public static Thread start(Out.Action action) {
    Thread thread = new Thread(() -> {
      try {
        action.run();
      } catch (Throwable thrown) {
        thrown.printStackTrace();
      }
    });
    thread.start();
    return thread;
  }

  /** Runs the action in several threads at once, and waits for them. */
  public static void runAll(int count, Out.Action action) throws InterruptedException {
    Thread[] threads = new Thread[count];
    for (int i = 0; i < count; i++) threads[i] = start(action);
    for (Thread thread : threads) thread.join();
  }

  public static Thread.State awaitState(Thread thread, Thread.State state) throws InterruptedException {
    while (thread.getState() != state) Thread.sleep(1);
    return state;
  }
}
