package initialisation;

import static support.Out.failure;
import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;
import static support.Out.thrown;

public class Failure {
  static int attempts;

  static int fail(RuntimeException exception) {
    attempts++;
    throw exception;
  }

  static class Broken {
    static int value = fail(new IllegalStateException("why"));

    static void call() {}
  }

  static class BrokenBase {
    static int value = fail(new ArithmeticException());
  }

  static class Innocent extends BrokenBase {
    static { note("Innocent"); }
  }

  static class ThrowsError {
    static {
      if (attempts >= 0) throw new AssertionError("as it is");
    }
  }

  /** Its statics are used, often, while it is being initialised; that must not mark it as done. */
  static class FailsLate {
    static int value;

    static {
      for (int i = 0; i < 20000; i++) read();
      fail(new RuntimeException());
    }
  }

  static int read() {
    return FailsLate.value;
  }

  public static void main(String[] args) {
    Throwable first = failure(() -> Broken.value++);
    show(first.getClass().getName(), first.getCause()); // expect: java.lang.ExceptionInInitializerError java.lang.IllegalStateException: why
    show(first.getCause().getStackTrace()[0].getMethodName()); // expect: <clinit>
    show(thrown(() -> Broken.value++), thrown(() -> Broken.call()), thrown(() -> new Broken()), attempts); // expect: NoClassDefFoundError NoClassDefFoundError NoClassDefFoundError 1
    show(thrown(() -> new Innocent()), thrown(() -> new Innocent()), notes()); // expect: ExceptionInInitializerError NoClassDefFoundError -
    show(failure(() -> new ThrowsError()), thrown(() -> new ThrowsError())); // expect: java.lang.AssertionError: as it is NoClassDefFoundError
    show(thrown(() -> read()), thrown(() -> read())); // expect: ExceptionInInitializerError NoClassDefFoundError
  }
}
