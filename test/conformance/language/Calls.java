package language;

import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;
import static support.Out.thrown;

public class Calls {
  static class Base {
    Base() {
      note(describe());
    }

    Object describe() {
      return "base";
    }

    private String secret() {
      return "base's";
    }

    static String kind() {
      return "static base";
    }
  }

  static class Middle extends Base {}

  static class Derived extends Middle {
    int late = 5;

    @Override
    String describe() {
      return super.describe() + "+" + late;
    }

    String secret() {
      return "derived's";
    }
  }

  static String many(int a, long b, float c, double d, Object e, byte f, long g, char h, double i, short j, boolean k) {
    return a + " " + b + " " + c + " " + d + " " + e + " " + f + " " + g + " " + h + " " + i + " " + j + " " + k;
  }

  static long swapped(long a, long b, int depth) {
    return depth == 0 ? a - b : swapped(b, a, depth - 1);
  }

  static long high(int word) {
    return (long) word << 32;
  }

  static long keepsItsResult() {
    try {
      return high(1);
    } finally {
      high(2);
    }
  }

  public static void main(String[] args) {
    Base base = new Derived();
    show(notes(), base.describe(), base.secret(), Derived.kind()); // expect: base+0 base+5 base's static base
    show(many(1, -2, 3, 4, "e", (byte) -6, 7L << 32, 'h', 9, (short) -10, true)); // expect: 1 -2 3.0 4.0 e -6 30064771072 h 9.0 -10 true
    show(swapped(1L << 40, 1, 3), high(1) + high(2), keepsItsResult()); // expect: -1099511627775 12884901888 4294967296
    Base absent = null;
    show(thrown(() -> absent.describe()), thrown(() -> absent.secret())); // expect: NullPointerException NullPointerException
    show(thrown(() -> absent.equals(note("argument"))), notes()); // expect: NullPointerException argument
    int i = 1;
    show(i++ + i++ * (i = 10) + i--, i); // expect: 31 9
  }
}
