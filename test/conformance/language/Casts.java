package language;

import static support.Out.note;
import static support.Out.show;
import static support.Out.thrown;

import java.io.Serializable;

public class Casts {
  interface Top {}
  interface Middle extends Top {}
  static class A {}
  static class B extends A implements Middle {}
  static class C extends B {}
  static class D extends C {}
  static class E extends D {}
  static class F extends E {}
  static class G extends F {}
  static class H extends G {}
  static class I extends H {}
  static class J extends I {}
  static final class Sibling extends I {}

  static String marks(boolean... tests) {
    StringBuilder text = new StringBuilder();
    for (boolean test : tests) text.append(test ? 'y' : '.');
    return text.toString();
  }

  static String classes(Object o) {
    return marks(o instanceof Object, o instanceof A, o instanceof B, o instanceof Top, o instanceof I, o instanceof J);
  }

  static String arrays(Object o) {
    return marks(
        o instanceof Object[], o instanceof Top[], o instanceof A[][], o instanceof int[], o instanceof Cloneable,
        o instanceof Serializable[], o instanceof byte[]);
  }

  public static void main(String[] args) {
    show(classes(null), classes("s"), classes(new A()), classes(new C())); // expect: ...... y..... yy.... yyyy..
    show(classes(new J()), classes(new Sibling()), classes(new A[0])); // expect: yyyyyy yyyyy. y.....
    show(arrays(new int[0]), arrays(new int[0][]), arrays(new boolean[0])); // expect: ...yy.. y...yy. ....y..
    show(arrays(new C[0]), arrays(new Middle[0]), arrays(new J[0][])); // expect: yy..y.. yy..y.. y.y.yy.
    Object a = new A(), nothing = null, ints = new int[0];
    show(thrown(() -> note((B) a)), thrown(() -> note((Top) a)), thrown(() -> note((long[]) ints))); // expect: ClassCastException ClassCastException ClassCastException
    show((J) nothing, (int[][]) nothing); // expect: null null
    show(thrown(() -> { String unused = (String) a; })); // expect: ClassCastException
  }
}
