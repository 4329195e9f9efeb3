package desugaring;

import java.io.*;
import java.lang.reflect.*;
import java.util.*;

/** All that desugaring changes, in a way that would show. HotSpot says what it must print. */
public class Main {
    interface Fn<A, R> {
        R apply(A a);

        default <S> Fn<A, S> then(Fn<R, S> next) { return a -> next.apply(apply(a)); }

        static <T> Fn<T, T> identity() { return t -> t; }
    }

    interface Widen { double of(byte b, char c, Integer boxed); }
    interface ToInt<T> { int of(T t); }
    interface Maker<T> { T make(); }
    interface Marker {}
    interface Wide { Object get(); }
    interface Narrow { String get(); }
    interface Both extends Wide, Narrow {}

    interface Top {
        String CONSTANT = announce("Top initialised");

        default String who() { return "top " + secret(); }

        private String secret() { return "secret" + hidden(); }

        private static int hidden() { return 7; }

        static String helper() { return "helper"; }
    }

    interface Left extends Top { default String who() { return "left<" + Top.super.who() + ">"; } }
    interface Right extends Top {}
    interface Again extends Top { String who(); }
    static class Plain implements Right {}
    static class Diamond extends Plain implements Left, Right {}
    static class Own { public String who() { return "class wins"; } }
    static class Inherits extends Own implements Left {}
    static class Calls implements Right, Again { public String who() { return "again"; } }
    static class Super implements Right { public String who() { return "super " + Right.super.who(); } }

    static class Vault implements Serializable {
        private static long count;
        private double amount;

        private Vault(double amount) { this.amount = amount; }

        private Vault() { throw new IllegalStateException(); }

        private String open(long code) { return "opened " + code / (int) amount; }

        private static String label() { return "vault"; }

        Maker<String> opener() { return () -> open(1); }
    }

    static class Forged extends Vault {
        Forged() { super(2); }

        String open(long code) { return "forged " + super.open(code); }
    }

    record Point(int x, long y, float z, double w, boolean b, char c, String name, int[] none) {}
    record Empty() {}

    static String announce(String text) {
        System.out.println(text);
        return text;
    }

    static double sum(long a, float b, double c) { return a + b + c; }

    private static Character initial(String text) { return text.charAt(0); }

    static void lambdas() throws Exception {
        long captured = 1L << 40;
        Fn<String, Integer> length = String::length;
        System.out.println(length.then(n -> n + captured).then(Fn.identity()).apply("four"));
        System.out.println(((Widen) Main::sum).of((byte) -1, 'a', 5) + " " + ((ToInt<String>) Main::initial).of("A"));
        System.out.println(((Fn<Integer, int[]>) int[]::new).apply(3).length);
        Wide both = (Both & Marker) () -> "bridged";
        System.out.println(both.get() + " " + ((Narrow) both).get() + " " + (both instanceof Marker));
        Maker<Maker<Object>> constant = () -> () -> null;
        System.out.println(constant.make() == constant.make());
        try {
            ((Fn) length).apply(1);
        } catch (ClassCastException e) {
            System.out.println("cast");
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new ObjectOutputStream(bytes).writeObject((Maker<String> & Serializable) () -> "stored " + captured);
        System.out.println(((Maker<?>) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject()).make());
    }

    static void nests() {
        Vault vault = new Forged();
        Vault.count += (long) ++vault.amount;
        Fn<Long, String> open = vault::open;
        Fn<Double, Vault> create = Vault::new;
        System.out.println(vault.open(9) + open.apply(6L) + ((Forged) vault).open(3) + vault.opener().make());
        System.out.println(Vault.count + Vault.label() + create.apply(0.5).amount);
        for (Maker<?> failing : List.<Maker<?>>of(Vault::new, () -> new Vault(0).open(1), new Vault(0).opener())) {
            try {
                failing.make();
            } catch (RuntimeException e) {
                System.out.println(Arrays.toString(e.getStackTrace()));
            }
        }
        TreeSet<String> members = new TreeSet<>();
        for (Member[] group : List.of(Vault.class.getDeclaredFields(), Vault.class.getDeclaredMethods(), Vault.class.getDeclaredConstructors())) {
            for (Member member : group) {
                int modifiers = member.getModifiers() & ~(member.isSynthetic() ? Modifier.STATIC : 0);
                members.add(Modifier.toString(modifiers) + " " + member.getName());
            }
        }
        System.out.println(members + " " + ObjectStreamClass.lookup(Vault.class).getSerialVersionUID());
    }

    public static void main(String[] args) throws Exception {
        System.out.println(Top.helper());
        for (Top top : new Top[] { new Plain(), new Diamond(), new Inherits(), new Calls(), new Super() }) {
            System.out.println(top.who());
        }
        lambdas();
        nests();
        Point point = new Point(1, -2, Float.NaN, -0.0, true, 'c', "p", null);
        System.out.println(point + " " + point.hashCode() + " " + new Empty() + new Empty().equals(new Empty()));
        System.out.println(point.equals(new Point(1, -2, Float.NaN, -0.0, true, 'c', "p", null)) + " " + point.equals(null)
            + " " + point.equals(new Point(1, -2, Float.NaN, 0.0, true, 'c', "p", null)));
        char[] none = null;
        byte small = -3;
        System.out.println("\u0001" + none + small + '\u0002' + point.z() + point.y());
    }
}
