package lang;

import static support.Attempt.show;

public class ArrayCopy {
    static Object copy(Object source, int from, Object target, int to, int count) {
        System.arraycopy(source, from, target, to, count);
        return target;
    }

    public static void main(String[] args) {
        long[] longs = {1, 2, 3, 4};
        show(() -> copy(longs, 0, longs, 1, 3)); // expect: [1, 1, 2, 3]
        show(() -> copy(new String[] {"a"}, 0, new Object[2], 1, 1)); // expect: [null, a]
        show(() -> copy(longs, 4, longs, 0, 0)); // expect: [1, 1, 2, 3]
        show(() -> copy(longs, 2, longs, 0, 3));
        // expect: java.lang.ArrayIndexOutOfBoundsException: arraycopy: last source index 5 out of bounds for long[4]
        show(() -> copy(longs, 0, longs, -1, 1));
        // expect: java.lang.ArrayIndexOutOfBoundsException: arraycopy: destination index -1 out of bounds for long[4]
        show(() -> copy(longs, 0, longs, 0, -1)); // expect: java.lang.ArrayIndexOutOfBoundsException: arraycopy: length -1 is negative
        show(() -> copy(longs, 0, new int[4], 0, 0));
        // expect: java.lang.ArrayStoreException: arraycopy: type mismatch: can not copy long[] into int[]
        show(() -> copy("text", 0, longs, 0, 0));
        // expect: java.lang.ArrayStoreException: arraycopy: source type java.lang.String is not an array
        String[] strings = new String[3];
        show(() -> copy(new Object[] {"a", 1, "c"}, 0, strings, 0, 3));
        // expect: java.lang.ArrayStoreException: arraycopy: element type mismatch: can not cast one of the elements of java.lang.Object[] to the type of the destination array, java.lang.String
        show(() -> strings); // expect: [a, null, null]
    }
}
