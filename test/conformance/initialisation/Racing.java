package initialisation;

import static support.Out.failure;
import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;
import static support.Out.thrown;
import static support.Threads.runAll;

/** Threads that need a class wait for the one that is initialising it. */
public class Racing {
  static class Slow {
    static int value;

    static {
      note("once");
      pause();
      value = 42;
    }
  }

  static class SlowAndBroken {
    static {
      pause();
      if (Slow.value > 0) throw new IllegalStateException();
    }
  }

  static void pause() {
    failure(() -> Thread.sleep(20));
  }

  public static void main(String[] args) throws Exception {
    runAll(3, () -> note(Slow.value));
    show(notes()); // expect: once 42 42 42
    runAll(3, () -> note(thrown(() -> new SlowAndBroken())));
    String[] errors = notes().split(" ");
    java.util.Arrays.sort(errors);
    show((Object[]) errors); // expect: ExceptionInInitializerError NoClassDefFoundError NoClassDefFoundError
  }
}
