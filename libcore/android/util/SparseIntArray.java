package android.util;

/** A map from int keys, in their order. */
public class SparseIntArray implements Cloneable {
    private SortedEntries<Integer> entries = new SortedEntries<>();

    public SparseIntArray() {}

    public SparseIntArray(int capacity) {}

    public int get(int key) { return get(key, 0); }

    public int get(int key, int ifAbsent) { return entries.get(key, ifAbsent); }

    public void put(int key, int value) { entries.put(key, value); }

    public void append(int key, int value) { entries.put(key, value); }

    public void delete(int key) { entries.remove(key); }

    public void removeAt(int index) { entries.removeAt(index); }

    public int size() { return entries.size; }

    public int keyAt(int index) { return (int) entries.keyAt(index); }

    public int valueAt(int index) { return entries.valueAt(index); }

    public void setValueAt(int index, int value) { entries.put(entries.keyAt(index), value); }

    public int indexOfKey(int key) { return entries.indexOfKey(key); }

    public int indexOfValue(int value) { return entries.indexWhere(each -> each == value); }

    public void clear() { entries = new SortedEntries<>(); }

    @Override
    public SparseIntArray clone() {
        SparseIntArray copy = new SparseIntArray();
        copy.entries = entries.copy();
        return copy;
    }

    @Override
    public String toString() { return entries.toString(); }
}
