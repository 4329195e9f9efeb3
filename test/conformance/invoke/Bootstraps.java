package invoke;

import static java.lang.invoke.MethodHandles.constant;
import static java.lang.invoke.MethodHandles.lookup;
import static java.lang.invoke.MethodType.methodType;
import static support.Out.show;
import static support.Out.thrown;

import java.io.Serializable;
import java.lang.invoke.*;
import java.lang.reflect.Method;
import java.lang.runtime.ObjectMethods;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;

public class Bootstraps {
  record Point(int x, String name) {}

  static long scale(double factor, int offset, long value) {
    return (long) (factor * value) + offset;
  }

  @SuppressWarnings("unchecked")
  public static void main(String[] args) throws Throwable {
    MutableCallSite site = new MutableCallSite(methodType(int.class));
    MethodHandle invoker = site.dynamicInvoker();
    show(thrown(() -> invoker.invoke()), thrown(() -> site.setTarget(constant(long.class, 1)))); // expect: IllegalStateException WrongMethodTypeException
    site.setTarget(constant(int.class, 2));
    VolatileCallSite other = new VolatileCallSite(invoker);
    show(invoker.invoke(), other.getTarget().invoke(), thrown(() -> new ConstantCallSite(invoker).setTarget(invoker))); // expect: 2 2 UnsupportedOperationException
    SwitchPoint point = new SwitchPoint();
    MethodHandle switched = point.guardWithTest(invoker, constant(int.class, 3));
    Object before = switched.invoke();
    SwitchPoint.invalidateAll(new SwitchPoint[] {point});
    show(before, switched.invoke(), point.hasBeenInvalidated()); // expect: 2 3 true

    MethodHandle scale = lookup().findStatic(Bootstraps.class, "scale", methodType(long.class, double.class, int.class, long.class));
    MethodType unary = methodType(long.class, long.class);
    MethodHandle factory = LambdaMetafactory.metafactory(lookup(), "applyAsLong", methodType(LongUnaryOperator.class, double.class, int.class), unary, scale, unary).getTarget();
    LongUnaryOperator operator = (LongUnaryOperator) factory.invokeExact(1.5, 1);
    show(operator.applyAsLong(1L << 40), operator.andThen(operator).applyAsLong(2), operator.getClass().isSynthetic()); // expect: 1649267441665 7 true
    MethodHandle length = lookup().findVirtual(String.class, "length", methodType(int.class));
    MethodType erased = MethodType.genericMethodType(1);
    MethodHandle lengths = LambdaMetafactory.metafactory(lookup(), "apply", methodType(Function.class), erased, length, length.type().wrap()).getTarget();
    Function<Object, Object> function = (Function<Object, Object>) lengths.invoke();
    show(function.apply("four"), function == lengths.invoke(), thrown(() -> function.apply(4))); // expect: 4 true ClassCastException
    show(thrown(() -> LambdaMetafactory.metafactory(lookup(), "apply", methodType(Function.class), erased, scale, erased))); // expect: LambdaConversionException

    int flags = LambdaMetafactory.FLAG_SERIALIZABLE | LambdaMetafactory.FLAG_MARKERS;
    Supplier<?> supplier = (Supplier<?>) LambdaMetafactory.altMetafactory(lookup(), "get", methodType(Supplier.class, String.class),
        methodType(Object.class), length, methodType(Integer.class), flags, 1, Cloneable.class).getTarget().invoke("abc");
    Method writeReplace = supplier.getClass().getDeclaredMethod("writeReplace");
    writeReplace.setAccessible(true);
    SerializedLambda serialized = (SerializedLambda) writeReplace.invoke(supplier);
    show(supplier.get(), supplier instanceof Serializable, supplier instanceof Cloneable, serialized.getCapturedArg(0), serialized); // expect: 3 true true abc SerializedLambda[capturingClass=class invoke.Bootstraps, functionalInterfaceMethod=java/util/function/Supplier.get:()Ljava/lang/Object;, implementation=invokeVirtual java/lang/String.length:()I, instantiatedMethodType=()Ljava/lang/Integer;, numCaptured=1]

    MethodType pieces = methodType(String.class, char.class, float.class, Object.class, byte.class);
    show(StringConcatFactory.makeConcatWithConstants(lookup(), "", pieces, "\1, \1\2\1\1", "|").getTarget().invoke('c', 0.1f, null, (byte) -1)); // expect: c, 0.1|null-1

    MethodHandle[] getters = {lookup().findVirtual(Point.class, "x", methodType(int.class)), lookup().findVirtual(Point.class, "name", methodType(String.class))};
    Point p = new Point(3, "p");
    CallSite text = (CallSite) ObjectMethods.bootstrap(lookup(), "toString", methodType(String.class, Point.class), Point.class, "x;name", getters);
    CallSite hash = (CallSite) ObjectMethods.bootstrap(lookup(), "hashCode", methodType(int.class, Point.class), Point.class, "", getters);
    CallSite equal = (CallSite) ObjectMethods.bootstrap(lookup(), "equals", methodType(boolean.class, Point.class, Object.class), Point.class, "", getters);
    show(text.getTarget().invoke(p), hash.getTarget().invoke(p), equal.getTarget().invoke(p, new Point(3, "p")), equal.getTarget().invoke(p, "p")); // expect: Point[x=3, name=p] 205 true false

    show(ConstantBootstraps.getStaticFinal(lookup(), "MAX_VALUE", short.class), ConstantBootstraps.invoke(lookup(), "", long.class, length, "ab")); // expect: 32767 2
    show(ConstantBootstraps.explicitCast(lookup(), "", byte.class, 257), ConstantBootstraps.arrayVarHandle(lookup(), "", VarHandle.class, int[].class)); // expect: 1 VarHandle[varType=int, coord=[class [I, int]]
  }
}
