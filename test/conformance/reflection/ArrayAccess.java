package reflection;

import static support.Attempt.show;
import static support.Attempt.showFailure;

import java.lang.reflect.Array;

public class ArrayAccess {
    static Object set(Object array, Object value) {
        Array.set(array, 0, value);
        return array;
    }

    public static void main(String[] args) {
        show(() -> Array.newInstance(long.class, 2, 1)); // expect: [[0], [0]]
        show(() -> Array.newInstance(String[].class, 1, 2)); // expect: [[null, null]]
        showFailure(() -> Array.newInstance(void.class, 1)); // expect: IllegalArgumentException
        showFailure(() -> Array.newInstance(int.class, new int[0])); // expect: IllegalArgumentException
        showFailure(() -> Array.newInstance(int.class, new int[256])); // expect: IllegalArgumentException
        showFailure(() -> Array.newInstance(int.class, 0, -1)); // expect: NegativeArraySizeException
        showFailure(() -> Array.getLength("text")); // expect: IllegalArgumentException
        showFailure(() -> Array.get(null, 0)); // expect: NullPointerException
        showFailure(() -> Array.get(new int[1], 1)); // expect: ArrayIndexOutOfBoundsException
        show(() -> Array.getDouble(new char[] {'a'}, 0)); // expect: 97.0
        showFailure(() -> Array.getInt(new long[1], 0)); // expect: IllegalArgumentException
        showFailure(() -> Array.getInt(new Integer[] {1}, 0)); // expect: IllegalArgumentException
        show(() -> set(new float[1], 1L << 40)); // expect: [1.09951163E12]
        showFailure(() -> set(new byte[1], 1)); // expect: IllegalArgumentException
        showFailure(() -> set(new int[1], null)); // expect: IllegalArgumentException
        showFailure(() -> set(new String[1], 1)); // expect: IllegalArgumentException
    }
}
