package support;

/** Printing that asks little of the class library, so that a failure points at the VM. */
public final class Out {
  public interface Action {
    void run() throws Throwable;
  }

  private static final StringBuilder notes = new StringBuilder();

  /** Prints one line, with a space between the values. */
  public static void show(Object... values) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < values.length; i++) line.append(i == 0 ? "" : " ").append(values[i]);
    System.out.println(line.toString());
  }

  /** Records that something happened, for a later look at the order. Returns its argument. */
  public static synchronized <T> T note(T event) {
    notes.append(notes.length() == 0 ? "" : " ").append(event);
    return event;
  }

  /** What was noted since the last call. */
  public static synchronized String notes() {
    String text = notes.length() == 0 ? "-" : notes.toString();
    notes.setLength(0);
    return text;
  }

  /** What the action throws, or null. */
  public static Throwable failure(Action action) {
    try {
      action.run();
      return null;
    } catch (Throwable thrown) {
      return thrown;
    }
  }

  /** The class of what the action throws, without its package. */
  public static String thrown(Action action) {
    Throwable thrown = failure(action);
    if (thrown == null) return "nothing";
    String name = thrown.getClass().getName();
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
