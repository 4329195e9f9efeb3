package linking;

import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;

public class DefaultMethods {
  interface Top {
    default String who() {
      return "top";
    }

    static String who(int unused) {
      return "static";
    }

    @Override
    String toString();
  }

  interface Left extends Top {}

  interface Right extends Top {
    default String who() {
      return "right<" + Top.super.who();
    }
  }

  interface Other {
    default String who() {
      return "other";
    }
  }

  interface Abstract extends Top {
    String who();
  }

  static class Plain implements Left {}

  static class Diamond implements Top, Left, Right {}

  static class MoreSpecific extends Plain implements Right {}

  static class Unrelated {
    public String who() {
      return "class";
    }
  }

  static class ClassWins extends Unrelated implements Right {}

  static class Chooses implements Left, Other {
    public String who() {
      return Left.super.who() + "&" + Other.super.who();
    }
  }

  static class ViaSuperclass extends MoreSpecific {
    public String who() {
      return "via<" + super.who();
    }
  }

  /** It has who() only through its interface. */
  abstract static class Miranda implements Abstract {}

  static class Concrete extends Miranda {
    public String who() {
      return "concrete";
    }

    public String toString() {
      return "described";
    }
  }

  public static void main(String[] args) {
    for (Top top : new Top[] {new Plain(), new Diamond(), new MoreSpecific(), new ClassWins()}) note(top.who());
    show(notes()); // expect: top right<top right<top class
    Plain plain = new MoreSpecific();
    show(plain.who(), new Chooses().who(), new ViaSuperclass().who(), Top.who(0)); // expect: right<top top&other via<right<top static
    Miranda miranda = new Concrete();
    Top top = miranda;
    show(miranda.who(), top.who(), top.toString(), top.equals(miranda)); // expect: concrete concrete described true
  }
}
