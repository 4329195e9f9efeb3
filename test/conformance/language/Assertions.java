// flags: -ea
package language;

import static support.Out.failure;
import static support.Out.show;

public class Assertions {
  public static void main(String[] args) {
    show(failure(() -> { assert args.length > 0 : "no arguments"; })); // expect: java.lang.AssertionError: no arguments
  }
}
