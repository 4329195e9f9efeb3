// exit: 1
// stderr: Exception in thread "main" java.lang.IllegalStateException: outer
// stderr: at lifecycle.Uncaught.main(Uncaught.java:
// stderr: Caused by: java.lang.ArithmeticException: inner
package lifecycle;

import static support.Out.show;
import static support.Threads.start;

public class Uncaught {
  public static void main(String[] args) {
    Thread main = Thread.currentThread();
    start(() -> {
      main.join();
      show("others go on"); // expect: others go on
    });
    Runtime.getRuntime().addShutdownHook(new Thread(() -> show("hook"))); // expect: hook
    throw new IllegalStateException("outer", new ArithmeticException("inner"));
  }
}
