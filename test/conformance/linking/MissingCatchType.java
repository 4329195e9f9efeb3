// dalvik-only: HotSpot refuses the whole class when it verifies it.
// remove: linking.RemovedException
package linking;

import static support.Out.show;

public class MissingCatchType {
  static String attempt(boolean fail) {
    try {
      if (fail) throw new IllegalStateException();
      return "fine";
    } catch (RemovedException never) {
      return "wrong handler";
    } catch (IllegalStateException expected) {
      return "caught";
    }
  }

  public static void main(String[] args) {
    show(attempt(false), attempt(true)); // expect: fine caught
  }
}

class RemovedException extends RuntimeException {}
