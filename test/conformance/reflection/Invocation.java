package reflection;

import static support.Attempt.show;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;

public class Invocation {
    interface Shape {
        default String describe() { return "shape"; }
    }

    static class Base implements Shape {
        String name() { return "base"; }
        private String secret() { return "base secret"; }
    }

    static class Derived extends Base {
        final long size;
        Derived(long size) { if (size < 0) throw new IllegalStateException("negative"); this.size = size; }
        @Override String name() { return "derived"; }
        String secret() { return "derived secret"; }
    }

    abstract static class Abstract {}

    enum Colour { RED }

    static class Broken {
        static { if (true) throw new IllegalStateException("no start"); }
        static void run() {}
    }

    static String all(boolean z, byte b, char c, short s, int i, long j, float f, double d, Object l) {
        return z + " " + b + " " + c + " " + s + " " + i + " " + j + " " + f + " " + d + " " + l;
    }

    static double half(double value) { return value / 2; }
    static short same(short value) { return value; }
    static void nothing() {}
    static <T extends AccessibleObject> T opened(T member) { member.setAccessible(true); return member; }
    static String caller() { return StackWalker.getInstance().walk(frames -> frames.skip(1).findFirst()).get().getMethodName(); }

    public static void main(String[] args) throws Exception {
        Method all = Invocation.class.getDeclaredMethod("all", boolean.class, byte.class, char.class, short.class,
                int.class, long.class, float.class, double.class, Object.class);
        show(() -> all.invoke(null, true, (byte) -1, 'c', (short) 2, 3, 1L << 40, 0.5f, 0.25, null));
        // expect: true -1 c 2 3 1099511627776 0.5 0.25 null
        show(() -> all.invoke(null, false, (byte) 1, 'c', (byte) 2, 'A', 4, 1L << 40, 0.1f, "x"));
        // expect: false 1 c 2 65 4 1.09951163E12 0.10000000149011612 x

        Method half = Invocation.class.getDeclaredMethod("half", double.class);
        Method same = Invocation.class.getDeclaredMethod("same", short.class);
        show(() -> half.invoke("ignored", 3)); // expect: 1.5
        show(() -> same.invoke(null, (short) 7).getClass()); // expect: class java.lang.Short
        show(() -> same.invoke(null, 7)); // expect: java.lang.IllegalArgumentException: argument type mismatch
        show(() -> same.invoke(null, 'c')); // expect: java.lang.IllegalArgumentException: argument type mismatch
        show(() -> same.invoke(null, (Object) null)); // expect: java.lang.IllegalArgumentException
        show(() -> same.invoke(null)); // expect: java.lang.IllegalArgumentException: wrong number of arguments
        show(() -> Invocation.class.getDeclaredMethod("nothing").invoke(null, (Object[]) null)); // expect: null

        Derived derived = new Derived(1);
        Method name = Base.class.getDeclaredMethod("name");
        show(() -> name.invoke(derived)); // expect: derived
        show(() -> opened(Base.class.getDeclaredMethod("secret")).invoke(derived)); // expect: base secret
        show(() -> Shape.class.getMethod("describe").invoke(derived)); // expect: shape
        show(() -> name.invoke("text")); // expect: java.lang.IllegalArgumentException: object is not an instance of declaring class
        try {
            name.invoke(null);
        } catch (NullPointerException e) {
            System.out.println("null receiver"); // expect: null receiver
        }

        // Calls that are made often take another path.
        Method nothing = Invocation.class.getDeclaredMethod("nothing");
        Object[] last = null;
        for (int i = 0; i < 300; i++) {
            last = new Object[] {all.invoke(null, true, (byte) -1, 'c', (short) 2, i, -1L << 40, 0.5f, 0.25, "l"),
                half.invoke(null, i), same.invoke(null, (short) -i), nothing.invoke(null),
                name.invoke(i % 2 == 0 ? new Base() : derived), Derived.class.getDeclaredConstructor(long.class).newInstance(i).size,
                Long.class.getMethod("reverse", long.class).invoke(null, 1L), Invocation.class.getDeclaredMethod("caller").invoke(null)};
        }
        System.out.println(java.util.Arrays.toString(last));
        // expect: [true -1 c 2 299 -1099511627776 0.5 0.25 l, 149.5, -299, null, derived, 299, -9223372036854775808, main]

        Constructor<Derived> constructor = Derived.class.getDeclaredConstructor(long.class);
        show(() -> constructor.newInstance(5).size); // expect: 5
        show(() -> constructor.newInstance(-1));
        // expect: java.lang.reflect.InvocationTargetException <- java.lang.IllegalStateException: negative
        show(() -> Abstract.class.getDeclaredConstructor().newInstance()); // expect: java.lang.InstantiationException
        show(() -> opened(Colour.class.getDeclaredConstructors()[0]).newInstance("BLUE", 1));
        // expect: java.lang.IllegalArgumentException: Cannot reflectively create enum objects
        show(() -> Broken.class.getDeclaredMethod("run").invoke(null));
        // expect: java.lang.ExceptionInInitializerError <- java.lang.IllegalStateException: no start
    }
}
