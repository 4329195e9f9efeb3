package language;

import static support.Out.show;

public class Nests {
  private static long total = 1;
  private double weight = 2;

  private class Inner {
    private int level = 3;

    private Inner() {
      total += 10;
    }

    private static String name() {
      return "inner";
    }

    class Innermost {
      double sum() {
        return weight++ + level + total;
      }
    }
  }

  interface Sized {
    private int base() {
      return 4;
    }

    private static int extra() {
      return 5;
    }
  }

  enum Operation {
    NEGATE {
      int apply(int value) {
        return -value;
      }
    };

    abstract int apply(int value);
  }

  public static void main(String[] args) {
    Nests outer = new Nests();
    Inner inner = outer.new Inner();
    inner.level *= 2;
    show(inner.new Innermost().sum(), outer.weight, Inner.name()); // expect: 19.0 3.0 inner
    Sized sized = new Sized() {
      public int base() {
        return -1;
      }
    };
    show(sized.base(), Sized.extra()); // expect: 4 5
    class Local {
      int count = args.length + 6;
    }
    show(new Local().count, Operation.values()[0].apply(7)); // expect: 6 -7
  }
}
