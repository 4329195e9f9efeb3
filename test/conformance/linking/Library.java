package linking;

/** The classes as LinkageErrors was compiled against them. The folder `changed` has them as they are when it runs. */
class Library {
  static int removedField;
  static int retypedField;
  static int becomesInstanceField;
  static int becomesPrivateField;
  static int becomesFinalField;
  static int movesUpField;
  int becomesStaticField;

  static void removedMethod() {}
  static void becomesInstanceMethod() {}
  static void becomesPrivateMethod() {}
  void becomesStaticMethod() {}

  String movesUp() {
    return "";
  }
}

class BecomesAbstract {}

class BecomesInterface {
  static BecomesInterface instance;

  void run() {}
}

class BecomesFinal {}

class GainsMethod extends Ancestor {}

class Ancestor {
  String who() {
    return "ancestor";
  }
}

interface LosesDefault {
  default void run() {}
}

class StopsImplementing implements Runnable {
  public void run() {}
}

interface FirstDefault {
  default void clash() {}
}

interface GainsDefault {}
