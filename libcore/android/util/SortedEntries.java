package android.util;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.Predicate;

/** The storage of the sparse arrays: values beside keys that ascend. */
final class SortedEntries<V> {
    private long[] keys = new long[4];
    private ArrayList<V> values = new ArrayList<>();
    int size;

    /** For an absent key, the complement of where it would go. */
    int indexOfKey(long key) { return Arrays.binarySearch(keys, 0, size, key); }

    int indexWhere(Predicate<V> test) {
        for (int i = 0; i < size; i++) if (test.test(values.get(i))) return i;
        return -1;
    }

    V get(long key, V ifAbsent) {
        int index = indexOfKey(key);
        return index < 0 ? ifAbsent : values.get(index);
    }

    void put(long key, V value) {
        int index = indexOfKey(key);
        if (index >= 0) {
            values.set(index, value);
            return;
        }
        if (size == keys.length) keys = Arrays.copyOf(keys, 2 * size);
        System.arraycopy(keys, ~index, keys, ~index + 1, size++ - ~index);
        keys[~index] = key;
        values.add(~index, value);
    }

    void remove(long key) {
        if (indexOfKey(key) >= 0) removeAt(indexOfKey(key));
    }

    private int checked(int index) {
        if (index < 0 || index >= size) throw new ArrayIndexOutOfBoundsException(index);
        return index;
    }

    void removeAt(int index) {
        values.remove(checked(index));
        System.arraycopy(keys, index + 1, keys, index, --size - index);
    }

    long keyAt(int index) { return keys[checked(index)]; }

    V valueAt(int index) { return values.get(checked(index)); }

    SortedEntries<V> copy() {
        SortedEntries<V> copy = new SortedEntries<>();
        copy.keys = keys.clone();
        copy.values = new ArrayList<>(values);
        copy.size = size;
        return copy;
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "{", "}");
        for (int i = 0; i < size; i++) text.add(keys[i] + "=" + values.get(i));
        return text.toString();
    }
}
