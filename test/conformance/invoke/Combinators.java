package invoke;

import static java.lang.invoke.MethodHandles.*;
import static java.lang.invoke.MethodType.methodType;
import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;
import static support.Out.thrown;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;

public class Combinators {
  static String join(String a, String b, String c) { return a + b + c; }
  static String upper(String text) { return note(text).toUpperCase(); }
  static void log(String text) { note(text); }
  static String recover(RuntimeException e, String text) { return e.getClass().getSimpleName() + text; }
  static int cleanUp(Throwable thrown, int result, String text) { note(thrown != null); return result + 1; }
  static int parse(String text) { return Integer.parseInt(text); }
  static long times(long product, int i) { return product * (i + 1); }
  static int half(int value) { return value / 2; }
  static boolean big(int value) { return value > 9; }
  static String append(String sum, Object item) { return sum + item; }
  static int sum(int[] values) { return Arrays.stream(values).sum(); }

  static MethodHandle of(String name) throws IllegalAccessException {
    for (Method method : Combinators.class.getDeclaredMethods()) {
      if (method.getName().equals(name)) return lookup().unreflect(method);
    }
    throw new AssertionError(name);
  }

  static Object cast(Object value, Class<?> from, Class<?> to) throws Throwable {
    return explicitCastArguments(identity(to), methodType(to, from)).invoke(value);
  }

  public static void main(String[] args) throws Throwable {
    MethodHandle join = of("join"), upper = of("upper"), parse = of("parse");
    show(insertArguments(join, 1, "-").invoke("a", "b"), join.bindTo("x").bindTo(null).invoke("z"), dropArguments(upper, 0, int.class, long.class).invoke(1, 2, "d")); // expect: a-b xnullz D
    show(permuteArguments(join, methodType(String.class, String.class, int.class, String.class), 2, 0, 2).invoke("a", 0, "b"), notes()); // expect: bab d
    show(filterArguments(join, 0, upper, null, upper).invoke("a", "b", "c"), notes()); // expect: AbC a c
    show(collectArguments(join, 1, join).invoke("a", "b", "c", "d", "e"), collectArguments(upper, 0, of("log")).invoke("first", "second"), notes()); // expect: abcde SECOND first second
    show(foldArguments(join, 1, upper).invoke("a", "b"), foldArguments(upper, of("log")).invoke("c"), notes()); // expect: aBb C b c c
    show(filterReturnValue(join, parse).invoke("1", "2", "3"), filterReturnValue(of("log"), constant(char.class, 'k')).invoke("v"), dropReturn(upper).invoke("w"), notes()); // expect: 123 k null v w
    show(constant(long.class, 3).invoke(), zero(boolean.class).invoke(), empty(methodType(double.class, int.class)).invoke(1), identity(String.class).invoke("i")); // expect: 3 false 0.0 i
    show(thrown(() -> constant(int.class, 1L)), thrown(() -> insertArguments(join, 0, 1)), thrown(() -> filterArguments(join, 0, parse)), thrown(() -> of("half").bindTo(1))); // expect: ClassCastException ClassCastException IllegalArgumentException IllegalArgumentException

    show(join.asSpreader(1, String[].class, 2).invoke("a", new String[] {"b", "c"}), of("times").asSpreader(int[].class, 2).invoke(new int[] {2, 3})); // expect: abc 8
    show(thrown(() -> join.asSpreader(Object[].class, 3).invoke(new Object[2])), thrown(() -> join.asSpreader(Object[].class, 1).invoke("", "", null))); // expect: IllegalArgumentException NullPointerException
    show(of("sum").asCollector(int[].class, 3).invoke(1, 'a', (byte) 2), of("sum").withVarargs(true).invoke(4, 5), spreadInvoker(join.type(), 1).invoke(join, "a", new Object[] {"b", "c"})); // expect: 100 9 abc
    show(invoker(methodType(Object.class, Object.class)).invoke(parse, "5"), thrown(() -> exactInvoker(upper.type()).invoke(parse, "5"))); // expect: 5 WrongMethodTypeException
    Object array = arrayConstructor(short[].class).invoke(2);
    arrayElementSetter(short[].class).invoke(array, 1, (byte) -4);
    show(arrayElementGetter(short[].class).invoke(array, 1), arrayLength(short[].class).invoke(array), thrown(() -> arrayElementGetter(short[].class).invoke(array, 2))); // expect: -4 2 ArrayIndexOutOfBoundsException

    show(cast(300, int.class, byte.class), cast(2, int.class, boolean.class), cast(true, boolean.class, double.class), cast(1e30, double.class, int.class)); // expect: 44 false 1.0 2147483647
    show(cast(null, Object.class, long.class), cast(65.9, Object.class, char.class), thrown(() -> cast("", Object.class, int.class))); // expect: 0 A ClassCastException
    show((int) of("log").asType(methodType(int.class, Object.class)).invokeExact((Object) "x"), parse.invoke("7") == Integer.valueOf(7), of("big").invoke(10) == Boolean.TRUE, notes()); // expect: 0 true true x
    show(identity(long.class).invoke(5) == Long.valueOf(5), identity(char.class).invoke('c') == Character.valueOf('c')); // expect: true true

    MethodHandle guarded = guardWithTest(of("big"), of("half"), identity(int.class));
    MethodHandle table = tableSwitch(guarded, empty(guarded.type()), dropArguments(constant(int.class, -1), 0, int.class));
    show(table.invoke(0), table.invoke(1), table.invoke(2), table.invoke(40), table.invoke(-3)); // expect: 0 -1 2 20 -3
    MethodHandle checked = catchException(filterReturnValue(parse, empty(methodType(String.class, int.class))), NumberFormatException.class, of("recover"));
    show(checked.invoke("1"), checked.invoke("x"), thrown(() -> throwException(int.class, Error.class).invoke(new AssertionError()))); // expect: null NumberFormatExceptionx AssertionError
    MethodHandle tidy = tryFinally(parse, of("cleanUp"));
    show(tidy.invoke("1"), thrown(() -> tidy.invoke("x")), notes()); // expect: 2 NumberFormatException false true

    show(countedLoop(constant(int.class, 20), constant(long.class, 1), of("times")).invoke()); // expect: 2432902008176640000
    MethodHandle start = identity(int.class), test = dropArguments(of("big"), 1, int.class), body = dropArguments(of("half"), 1, int.class);
    show(whileLoop(start, test, body).invoke(100), whileLoop(start, test, body).invoke(4), doWhileLoop(start, body, test).invoke(4)); // expect: 6 4 2
    show(iteratedLoop(null, constant(String.class, ">"), of("append")).invoke(List.of(1, 2, 3))); // expect: >123
  }
}
