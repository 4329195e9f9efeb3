package invoke;

import static java.lang.invoke.MethodHandles.lookup;
import static java.lang.invoke.MethodHandles.publicLookup;
import static java.lang.invoke.MethodType.methodType;
import static support.Out.failure;
import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;
import static support.Out.thrown;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntBinaryOperator;

public class Members extends Base implements Greeter {
  private double weight;
  private final String label;

  private Members(String label) {
    this.label = label;
  }

  @Override
  String name() {
    return label;
  }

  private static long mix(byte b, long j, float f, char c, double d, boolean z) {
    return b + j + (long) (f * d) + (z ? c : 0);
  }

  static void fail() {
    throw new IllegalStateException();
  }

  static class Lazy {
    static String value = note("initialised");
  }

  public static void main(String[] args) throws Throwable {
    Lookup lookup = lookup();
    Members object = (Members) lookup.findConstructor(Members.class, methodType(void.class, String.class)).invokeExact("one");
    MethodHandle name = lookup.findVirtual(Base.class, "name", methodType(String.class));
    MethodHandle superName = lookup.findSpecial(Base.class, "name", methodType(String.class), Members.class);
    MethodHandle greet = lookup.findVirtual(Greeter.class, "greet", methodType(String.class));
    show(name.invoke(object), superName.invoke(object), greet.invoke(object), name, superName); // expect: one base hello MethodHandle(Base)String MethodHandle(Members)String
    show(lookup.revealDirect(name), lookup.revealDirect(superName), lookup.revealDirect(greet)); // expect: invokeVirtual invoke.Base.name:()String invokeSpecial invoke.Base.name:()String invokeInterface invoke.Greeter.greet:()String
    show(lookup.revealDirect(name).reflectAs(Method.class, lookup), thrown(() -> lookup.revealDirect(name.bindTo(object)))); // expect: java.lang.String invoke.Base.name() IllegalArgumentException

    MethodHandle mix = lookup.unreflect(Members.class.getDeclaredMethod("mix", byte.class, long.class, float.class, char.class, double.class, boolean.class));
    long sum = 0;
    for (int n = 0; n < 5000; n++) sum += (long) mix.invokeExact((byte) n, sum << 1, 0.5f, 'a', n * 3.0, n % 2 == 0);
    show(sum, mix.invoke((byte) 1, 2, 3, 'a', 4f, Boolean.TRUE), mix.invokeWithArguments((byte) 1, 'b', 2L, 'a', 1, false)); // expect: -1728030724152589636 112 101
    show(failure(() -> name.invokeExact(object))); // expect: java.lang.invoke.WrongMethodTypeException: expected (Base)String but found (Members)Object
    show(thrown(() -> name.invoke()), thrown(() -> name.invoke("text")), thrown(() -> name.invoke((Base) null)), thrown(() -> name.invoke(1))); // expect: WrongMethodTypeException ClassCastException NullPointerException WrongMethodTypeException
    show(thrown(() -> mix.invoke(1, 2, 3, 'a', 4f, true)), thrown(() -> mix.invokeWithArguments(1, 2, 3, 'a', 4f, true))); // expect: WrongMethodTypeException ClassCastException

    lookup.findSetter(Members.class, "weight", double.class).invoke(object, 3);
    MethodHandle value = lookup.findStaticGetter(Lazy.class, "value", String.class);
    show(lookup.findGetter(Members.class, "weight", double.class).invoke(object), notes(), value.invoke(), notes()); // expect: 3.0 - initialised initialised
    show(thrown(() -> lookup.findSetter(Members.class, "label", String.class)), thrown(() -> lookup.findGetter(Members.class, "label", Object.class))); // expect: IllegalAccessException NoSuchFieldException
    show(thrown(() -> lookup.findStatic(Base.class, "name", methodType(String.class))), thrown(() -> lookup.findVirtual(Base.class, "none", methodType(void.class)))); // expect: IllegalAccessException NoSuchMethodException
    show(thrown(() -> lookup.findVirtual(Base.class, "secret", methodType(int.class))), thrown(() -> publicLookup().findVirtual(Base.class, "name", methodType(String.class)))); // expect: IllegalAccessException IllegalAccessException
    show(MethodHandles.privateLookupIn(Base.class, lookup).findVirtual(Base.class, "secret", methodType(int.class)).invoke(object)); // expect: 7
    show(lookup, lookup.in(Base.class), lookup.dropLookupMode(Lookup.PRIVATE), lookup.findVirtual(Object.class, "clone", methodType(Object.class))); // expect: invoke.Members invoke.Base/package invoke.Members/package MethodHandle(Members)Object
    show(thrown(() -> lookup.findConstructor(Base.class, methodType(void.class)).invoke())); // expect: InstantiationException
    show(((int[]) publicLookup().findVirtual(int[].class, "clone", methodType(Object.class)).invoke(new int[] {4}))[0]); // expect: 4
    show(lookup.findVirtual(List.class, "toString", methodType(String.class)).invoke(List.of(1)), lookup.bind(new ArrayList<>(), "size", methodType(int.class)).invoke()); // expect: [1] 0

    MethodHandle asList = publicLookup().findStatic(Arrays.class, "asList", methodType(List.class, Object[].class));
    show(asList.isVarargsCollector(), asList.invoke(), asList.invoke(1, "two"), asList.invoke(new String[] {"a", "b"}), asList.invoke((Object) null)); // expect: true [] [1, two] [a, b] [null]
    show(((List<?>) asList.invokeWithArguments(Collections.nCopies(300, 1))).size(), thrown(() -> asList.asFixedArity().invoke(1, 2))); // expect: 300 WrongMethodTypeException

    MethodHandle invoke = lookup.findVirtual(MethodHandle.class, "invoke", methodType(Object.class, Object.class));
    Method reflected = MethodHandle.class.getMethod("invokeExact", Object[].class);
    show(invoke.invoke(name, object), failure(() -> reflected.invoke(name, (Object) args)).getCause().getClass()); // expect: one class java.lang.UnsupportedOperationException
    MethodHandle max = lookup.findStatic(Math.class, "max", methodType(int.class, int.class, int.class));
    IntBinaryOperator proxy = MethodHandleProxies.asInterfaceInstance(IntBinaryOperator.class, max);
    show(proxy.applyAsInt(3, 8), MethodHandleProxies.wrapperInstanceTarget(proxy) == max, max.describeConstable().get()); // expect: 8 true MethodHandleDesc[STATIC/Math::max(int,int)int]

    MethodHandle fail = MethodHandles.dropArguments(lookup.findStatic(Members.class, "fail", methodType(void.class)), 0, long.class);
    try {
      fail.invoke(1);
    } catch (IllegalStateException e) {
      show(e.getStackTrace()[0].getMethodName(), e.getStackTrace()[1].getMethodName()); // expect: fail main
    }
  }
}

abstract class Base {
  String name() {
    return "base";
  }

  private int secret() {
    return 7;
  }
}

interface Greeter {
  default String greet() {
    return "hello";
  }
}
