package linking;

class Library extends Ancestor {
  static long retypedField;
  int becomesInstanceField;
  private static int becomesPrivateField;
  static final int becomesFinalField = Integer.parseInt("1");
  static int becomesStaticField;

  void becomesInstanceMethod() {}
  private static void becomesPrivateMethod() {}
  static void becomesStaticMethod() {}
}

abstract class BecomesAbstract {}

interface BecomesInterface {
  BecomesInterface instance = new BecomesInterface() {};

  default void run() {}
}

final class BecomesFinal {}

class GainsMethod extends Ancestor {
  String who() {
    return "gained";
  }
}

class Ancestor {
  static int movesUpField = 7;

  String who() {
    return "ancestor";
  }

  String movesUp() {
    return "moved";
  }
}

interface LosesDefault {
  void run();
}

class StopsImplementing {
  public void run() {}
}

interface GainsDefault {
  default void clash() {}
}
