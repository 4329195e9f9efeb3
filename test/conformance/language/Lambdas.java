package language;

import static support.Out.note;
import static support.Out.show;
import static support.Out.thrown;

import java.util.ArrayList;
import java.util.List;
import java.util.function.*;

public class Lambdas {
  interface Marker {}

  interface Greeter {
    String name();

    default Supplier<String> greeting() {
      return () -> "hello " + name();
    }
  }

  interface Source<T> {
    T get();
  }

  interface TextSource {
    String get();
  }

  /** A lambda of this type needs a bridge. */
  interface Both extends Source<String>, TextSource {}

  private int count;

  private Lambdas() {}

  private int next() {
    return ++count;
  }

  static long twice(long value) {
    return 2 * value;
  }

  @SuppressWarnings({"unchecked", "rawtypes"})
  public static void main(String[] args) {
    long wide = 1L << 40;
    double half = 0.5;
    char letter = 'x';
    Function<Integer, Supplier<String>> curried = n -> () -> "" + letter + wide + half + n;
    show(curried.apply(7).get()); // expect: x10995116277760.57

    Supplier<Lambdas> create = Lambdas::new;
    Lambdas counter = create.get();
    IntSupplier bound = counter::next;
    ToLongFunction<Lambdas> unbound = Lambdas::next;
    Runnable discarding = counter::next;
    discarding.run();
    show(bound.getAsInt(), unbound.applyAsLong(counter)); // expect: 2 3

    Function<Integer, Object> unboxedAndWidened = Lambdas::twice;
    ToDoubleFunction<Character> fromChar = Lambdas::twice;
    IntFunction<int[]> arrays = int[]::new;
    show(unboxedAndWidened.apply(1 << 30), fromChar.applyAsDouble('a'), arrays.apply(3).length); // expect: 2147483648 194.0 3
    show(thrown(() -> unboxedAndWidened.apply(null)), thrown(() -> ((Function) unboxedAndWidened).apply("1"))); // expect: NullPointerException ClassCastException

    Greeter greeter = () -> "you";
    Both both = () -> "bridged";
    show(greeter.greeting().get(), ((Source<String>) both).get(), ((TextSource) both).get()); // expect: hello you bridged bridged
    Object marked = (Runnable & Marker & java.io.Serializable) () -> {};
    show(marked instanceof Marker, marked instanceof java.io.Serializable, discarding instanceof Marker); // expect: true true false

    List<IntSupplier> captured = new ArrayList<>();
    for (int i : new int[] {1, 2}) captured.add(() -> i);
    show(captured.get(0).getAsInt(), captured.get(1).getAsInt()); // expect: 1 2
    Lambdas absent = null;
    show(thrown(() -> note((IntSupplier) absent::next))); // expect: NullPointerException
  }
}
