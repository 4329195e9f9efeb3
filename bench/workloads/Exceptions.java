package workloads;

/** Throwing through several frames and finally blocks, with and without stack traces: validating records. */
public class Exceptions implements Workload {
  private final String[] fields = new String[60000];
  private int cleanups;

  static final class Backtrack extends Exception {
    Backtrack() {
      super(null, null, false, false);
    }
  }

  public Exceptions() {
    Inputs inputs = new Inputs();
    for (int i = 0; i < fields.length; i++) fields[i] = i % 8 == 0 ? inputs.word() : Integer.toString(inputs.next(5000));
  }

  private int validate(String field, int depth) throws Backtrack {
    try {
      if (depth > 0) return validate(field, depth - 1) + 1;
      int value = Integer.parseInt(field);
      if (value % 3 == 0) throw new Backtrack();
      return value;
    } finally {
      cleanups++;
    }
  }

  public long run() {
    long sum = cleanups = 0;
    for (int i = 0; i < fields.length; i++) {
      try {
        sum += validate(fields[i], i % 5);
      } catch (Backtrack e) {
        sum ^= i;
      } catch (NumberFormatException e) {
        sum += e.getMessage().length();
      }
    }
    return sum + cleanups;
  }
}
