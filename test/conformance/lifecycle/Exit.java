// exit: 42
package lifecycle;

import static support.Out.show;
import static support.Threads.start;

/** System.exit, from any thread, runs the hooks and no finally block. */
public class Exit {
  public static void main(String[] args) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> show("hook"))); // expect: hook
    start(() -> {
      try {
        System.exit(256 + 42);
      } finally {
        show("finally");
      }
    });
    while (true) {}
  }
}
