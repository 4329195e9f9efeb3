package lifecycle;

import static support.Out.failure;
import static support.Out.show;
import static support.Out.thrown;
import static support.Threads.start;

public class ShutdownHooks {
  public static void main(String[] args) {
    Runtime runtime = Runtime.getRuntime();
    Thread removed = new Thread(() -> show("removed hook"));
    runtime.addShutdownHook(removed);
    show(runtime.removeShutdownHook(removed)); // expect: true
    start(() -> {
      Thread.sleep(10);
      show("last thread"); // expect: last thread
    });
    runtime.addShutdownHook(new Thread(() -> {
      failure(() -> Thread.sleep(5));
      show("hook", thrown(() -> runtime.addShutdownHook(removed))); // expect: hook IllegalStateException
    }));
  }
}
