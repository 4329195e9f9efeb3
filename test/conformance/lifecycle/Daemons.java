package lifecycle;

import static support.Out.show;
import static support.Out.thrown;
import static support.Threads.start;

/** The VM ends with its last thread that is not a daemon, however busy the daemons are. */
public class Daemons {
  static void daemon(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    thread.start();
  }

  public static void main(String[] args) {
    Thread main = Thread.currentThread();
    daemon(() -> { while (true) {} });
    daemon(() -> show("woke", thrown(() -> Thread.sleep(600_000))));
    show("main ends"); // expect: main ends
    start(() -> {
      main.join();
      Thread.sleep(10);
      show("worker ends", main.getState()); // expect: worker ends TERMINATED
    });
  }
}
