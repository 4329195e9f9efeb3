package language;

import static support.Out.show;
import static support.Out.thrown;

public class Records {
  record Empty() {}

  record Point(int x, long y) {
    Point {
      if (x < 0) throw new IllegalArgumentException();
    }
  }

  record Mixed(boolean z, byte b, char c, short s, float f, double d, String text, Point point) {}

  static Mixed mixed(float f, double d) {
    return new Mixed(true, (byte) -1, 'c', (short) 2, f, d, null, new Point(1, 2));
  }

  public static void main(String[] args) {
    show(new Empty(), mixed(0.5f, 1e10)); // expect: Empty[] Mixed[z=true, b=-1, c=c, s=2, f=0.5, d=1.0E10, text=null, point=Point[x=1, y=2]]
    show(new Point(1, 2).equals(new Point(1, 2)), new Point(1, 2).equals(new Point(1, 2 + (1L << 32)))); // expect: true false
    show(new Empty().equals(null), new Empty().equals("")); // expect: false false
    show(mixed(Float.NaN, Double.NaN).equals(mixed(Float.NaN, Double.NaN)), mixed(0, 0).equals(mixed(0, -0.0))); // expect: true false
    show(mixed(1, 2).hashCode() == mixed(1, 2).hashCode(), thrown(() -> new Point(-1, 0))); // expect: true IllegalArgumentException
    Object object = new Point(3, 4);
    show(object instanceof Point p && p.x() == 3 ? p.y() : -1); // expect: 4
  }
}
