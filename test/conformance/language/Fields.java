package language;

import static support.Out.show;
import static support.Out.thrown;

public class Fields {
  static class Every {
    static boolean sz;
    static byte sb;
    static char sc;
    static short ss;
    static int si;
    static volatile long sj;
    static float sf;
    static double sd;
    static Object sl;
    boolean z;
    byte b;
    char c;
    short s;
    int i;
    long j;
    float f;
    volatile double d;
    Object l;
  }

  static class Base implements Cloneable {
    int hidden = 1;
    long wide = 1L << 40;

    Base copy() throws CloneNotSupportedException {
      return (Base) clone();
    }
  }

  static class Derived extends Base {
    String hidden = "derived";
  }

  /** Names that mean something to JavaScript. */
  static class constructor {
    static int prototype = 1, name = 2, length = 3;
    int __proto__ = 4, constructor = 5, toString = 6, then = 7;

    int valueOf() {
      return __proto__ + constructor + toString + then;
    }
  }

  public static void main(String[] args) throws Exception {
    Every e = new Every();
    show(e.z, e.b, +e.c, e.s, e.i, e.j, e.f, e.d, e.l); // expect: false 0 0 0 0 0 0.0 0.0 null
    show(e.sz, e.sb, +e.sc, e.ss, e.si, e.sj, e.sf, e.sd, e.sl); // expect: false 0 0 0 0 0 0.0 0.0 null
    e.z = Every.sz = true;
    e.b = Every.sb = -128;
    e.c = Every.sc = 0xffff;
    e.s = Every.ss = -32768;
    e.i = Every.si = Integer.MIN_VALUE;
    e.j = Every.sj = 0x180000000L;
    e.f = Every.sf = 0.1f;
    e.d = Every.sd = -0.0;
    e.l = Every.sl = "text";
    show(e.z, e.b, +e.c, e.s, e.i, e.j, e.f, e.d, e.l); // expect: true -128 65535 -32768 -2147483648 6442450944 0.1 -0.0 text
    show(e.sz, e.sb, +e.sc, e.ss, e.si, e.sj, e.sf, e.sd, e.sl); // expect: true -128 65535 -32768 -2147483648 6442450944 0.1 -0.0 text

    Derived derived = new Derived();
    Base copy = derived.copy();
    derived.wide++;
    show(derived.hidden, ((Base) derived).hidden, ((Derived) copy).hidden, copy.wide); // expect: derived 1 derived 1099511627776
    Every absent = null;
    show(thrown(() -> show(absent.j)), thrown(() -> absent.l = ""), absent.sb); // expect: NullPointerException NullPointerException -128
    show(thrown(() -> { int unused = absent.i; })); // expect: NullPointerException
    show(new constructor().valueOf(), constructor.prototype + constructor.name + constructor.length); // expect: 22 6
  }
}
