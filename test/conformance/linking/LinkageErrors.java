// remove: linking.Removed
package linking;

import static support.Out.failure;
import static support.Out.note;
import static support.Out.show;
import static support.Out.thrown;

/** Each error comes when the instruction runs, not before, and comes again the next time. */
public class LinkageErrors {
  static class OfRemoved extends Removed {}

  static class OfFinal extends BecomesFinal {}

  static class OfInterface extends BecomesInterface {}

  static class Clashing implements FirstDefault, GainsDefault {}

  static class LeftBehind implements LosesDefault {}

  static class CallsSuper extends GainsMethod {
    String who() {
      return super.who();
    }
  }

  static int guarded(boolean reach) {
    if (reach) Removed.run();
    return 1;
  }

  public static void main(String[] args) {
    show(guarded(false), thrown(() -> guarded(true)), thrown(() -> guarded(true)), guarded(false)); // expect: 1 NoClassDefFoundError NoClassDefFoundError 1
    show(thrown(() -> new Removed()), thrown(() -> note(new Removed[1])), thrown(() -> note(Removed.class))); // expect: NoClassDefFoundError NoClassDefFoundError NoClassDefFoundError
    show(thrown(() -> new OfRemoved()), failure(() -> new Removed()) instanceof LinkageError); // expect: NoClassDefFoundError true
    show(thrown(() -> Library.removedField++), thrown(() -> Library.retypedField++)); // expect: NoSuchFieldError NoSuchFieldError
    show(thrown(() -> Library.removedMethod())); // expect: NoSuchMethodError
    show(thrown(() -> Library.becomesInstanceField++), thrown(() -> new Library().becomesStaticField++)); // expect: IncompatibleClassChangeError IncompatibleClassChangeError
    show(thrown(() -> Library.becomesInstanceMethod()), thrown(() -> new Library().becomesStaticMethod())); // expect: IncompatibleClassChangeError IncompatibleClassChangeError
    show(thrown(() -> Library.becomesPrivateField++), thrown(() -> Library.becomesPrivateMethod())); // expect: IllegalAccessError IllegalAccessError
    show(thrown(() -> Library.becomesFinalField = 2), Library.becomesFinalField); // expect: IllegalAccessError 1
    show(thrown(() -> new BecomesAbstract())); // expect: InstantiationError
    show(thrown(() -> BecomesInterface.instance.run()), thrown(() -> new OfInterface())); // expect: IncompatibleClassChangeError IncompatibleClassChangeError
    show(failure(() -> new OfFinal()) instanceof LinkageError); // expect: true
    show(thrown(() -> ((LosesDefault) new LeftBehind()).run())); // expect: AbstractMethodError
    show(thrown(() -> ((Runnable) new StopsImplementing()).run())); // expect: IncompatibleClassChangeError
    show(failure(() -> new Clashing().clash()) instanceof IncompatibleClassChangeError); // expect: true
    show(thrown(() -> unbound())); // expect: UnsatisfiedLinkError
    show(Library.movesUpField, new Library().movesUp(), new CallsSuper().who()); // expect: 7 moved gained
  }

  static native void unbound();
}

class Removed {
  static void run() {}
}
