package jit;

import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;
import static support.Threads.start;

/** Classes that arrive while compiled code, which assumed their absence, is on the stack. */
public class LateClasses {
  interface Shape {
    int sides();
  }

  static class Base implements Shape {
    int value() {
      return 1;
    }

    public int sides() {
      return 3;
    }
  }

  static class Overrides extends Base {
    int value() {
      return 1000;
    }
  }

  static class SecondShape implements Shape {
    public int sides() {
      return 4000;
    }
  }

  static class Leaf {
    int value() {
      return 1;
    }
  }

  static class FromAnotherThread extends Leaf {
    int value() {
      return 0;
    }
  }

  static class Lazy {
    static int value = note(5);

    static {
      shared = 100;
    }
  }

  static int shared = 1;
  static volatile Leaf leaf = new Leaf();

  /** By name, so that nothing loads the class early. */
  @SuppressWarnings("unchecked")
  static <T> T create(String name) throws Exception {
    return (T) Class.forName("jit.LateClasses$" + name).getDeclaredConstructor().newInstance();
  }

  static int viaCallee(Base base) {
    return base.value();
  }

  public static void main(String[] args) throws Exception {
    Base base = new Base();
    Shape shape = base;
    int values = 0, sides = 0, lazily = 0;
    for (int i = 0; i < 30000; i++) {
      if (i == 29990) base = create("Overrides");
      values += base.value() + viaCallee(base);
      if (i == 29995) shape = create("SecondShape");
      sides += shape.sides();
      // The initialiser changes a field that was read just before it.
      lazily += shared + (i == 29999 ? Lazy.value : 0) + shared;
    }
    show(values, sides, lazily, notes()); // expect: 79980 109985 60104 5

    start(() -> {
      Thread.sleep(30);
      leaf = create("FromAnotherThread");
    });
    while (leaf.value() != 0) {}
    show("seen"); // expect: seen
  }
}
