package linking;

import static support.Out.show;

/** A package-private method is overridden only from its own package, or by way of a method that is (JVMS 5.4.5). */
public class PackagePrivate {
  public static class Base {
    String who() {
      return "base";
    }
  }

  public static class Widened extends Base {
    @Override
    public String who() {
      return "widened";
    }
  }

  static class BackHome extends linking.abroad.Foreign {
    @Override
    public String who() {
      return "home";
    }
  }

  static String ask(Base base) {
    return base.who();
  }

  public static void main(String[] args) {
    linking.abroad.Foreign foreign = new linking.abroad.Foreign(), home = new BackHome();
    show(ask(foreign), foreign.who()); // expect: base foreign
    show(ask(home), home.who()); // expect: home home
    show(ask(new linking.abroad.Foreign.OfWidened())); // expect: foreign of widened
  }
}
