package lang;

import static support.Attempt.show;

import java.io.*;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.*;
import java.util.function.IntSupplier;

public class Serialization {
    static class Base {
        int rebuilt = 7;
    }

    static class Node extends Base implements Serializable {
        private static final long serialVersionUID = 1;
        final long id;
        transient String note = "note";
        double[] weights = {0.5};
        Node next = this;

        Node(long id) {
            this.id = id;
            rebuilt = 0;
        }
    }

    /** Has no serialVersionUID, so that one is worked out from its members. */
    static class Plain implements Serializable, Comparable<Plain> {
        static final List<String> NAMES = new ArrayList<>();
        protected int count;

        public synchronized int compareTo(Plain other) { return count - other.count; }
    }

    record Range(int low, String high) implements Serializable {}

    static class Handler implements InvocationHandler, Serializable {
        public Object invoke(Object proxy, Method method, Object[] arguments) { return 42; }
    }

    @SuppressWarnings("unchecked")
    static <T> T copy(T value) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    public static void main(String[] args) throws Exception {
        Node node = copy(new Node(1L << 40));
        show(() -> new Object[] {node.id, node.rebuilt, node.note, node.weights, node.next == node});
        // expect: [1099511627776, 7, null, [0.5], true]
        show(() -> copy(new TreeMap<>(Map.of("a", List.of(1), "b", EnumSet.of(Thread.State.NEW))))); // expect: {a=[1], b=[NEW]}
        show(() -> copy(new Range(1, "two"))); // expect: Range[low=1, high=two]
        show(() -> copy(new IOException("lost")).getStackTrace()[0].getClassName()); // expect: lang.Serialization
        show(() -> copy(int[].class)); // expect: class [I
        show(() -> copy(new Object())); // expect: java.io.NotSerializableException: java.lang.Object
        show(() -> ObjectStreamClass.lookup(Plain.class).getSerialVersionUID()); // expect: -5804076014977013217
        Class<?>[] supplier = {IntSupplier.class};
        show(() -> copy((IntSupplier) Proxy.newProxyInstance(null, supplier, new Handler())).getAsInt()); // expect: 42
        int captured = args.length + 5;
        show(() -> copy((IntSupplier & Serializable) () -> captured).getAsInt()); // expect: 5
    }
}
