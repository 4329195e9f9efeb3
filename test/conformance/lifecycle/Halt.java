// exit: 7
package lifecycle;

import static support.Out.show;

public class Halt {
  public static void main(String[] args) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> show("hook")));
    show("halting"); // expect: halting
    Runtime.getRuntime().halt(7);
  }
}
