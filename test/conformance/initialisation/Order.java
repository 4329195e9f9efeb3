package initialisation;

import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;

/** What starts a class's initialisation, what does not, and in which order (JLS 12.4). */
public class Order {
  interface Plain {
    Object MARK = note("Plain");
  }

  interface WithDefault {
    Object MARK = note("WithDefault");

    default void unused() {}
  }

  interface Extending extends WithDefault {
    Object OWN = note("Extending");
  }

  static class Base {
    static int inherited = note(1);

    { note("base-field"); }

    Base() {
      note("base-body");
    }
  }

  static class Derived extends Base implements Plain, Extending {
    static final String CONSTANT = "constant";

    static { note("Derived"); }

    { note("derived-field"); }

    Derived(Object argument) {
      note("derived-body");
    }
  }

  static class ByCall {
    static { note("ByCall"); }

    static void empty(Object argument) {}
  }

  static class ByStore {
    static int value = note(1);
  }

  static class ByName {
    static { note("ByName"); }
  }

  static class Chicken {
    static int value = Egg.value + 1;
  }

  static class Egg {
    static int value = Chicken.value + 10;
  }

  static class Parent {
    static int seen = Child.value;
  }

  static class Child extends Parent {
    static int value = 5;
  }

  public static void main(String[] args) throws Exception {
    Object array = new Derived[1];
    show(Derived.CONSTANT, Derived.class != null, array instanceof Derived, notes()); // expect: constant true false -
    show(Derived.inherited, notes()); // expect: 1 1
    new Derived(null);
    show(notes()); // expect: WithDefault Derived base-field base-body derived-field derived-body
    show(Derived.OWN, notes()); // expect: Extending Extending
    ByCall.empty(note("argument"));
    ByCall.empty(null);
    show(notes()); // expect: argument ByCall
    ByStore.value = note(2);
    show(ByStore.value, notes()); // expect: 2 2 1
    Class.forName("initialisation.Order$ByName", false, Order.class.getClassLoader());
    show(notes()); // expect: -
    Class.forName("initialisation.Order$ByName");
    show(notes()); // expect: ByName
    show(Chicken.value, Egg.value, Child.value, Parent.seen); // expect: 11 10 5 0
  }
}
