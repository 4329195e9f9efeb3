package android.util;

/** A map from int keys, in their order. */
public class SparseBooleanArray implements Cloneable {
    private SortedEntries<Boolean> entries = new SortedEntries<>();

    public SparseBooleanArray() {}

    public SparseBooleanArray(int capacity) {}

    public boolean get(int key) { return get(key, false); }

    public boolean get(int key, boolean ifAbsent) { return entries.get(key, ifAbsent); }

    public void put(int key, boolean value) { entries.put(key, value); }

    public void append(int key, boolean value) { entries.put(key, value); }

    public void delete(int key) { entries.remove(key); }

    public void removeAt(int index) { entries.removeAt(index); }

    public int size() { return entries.size; }

    public int keyAt(int index) { return (int) entries.keyAt(index); }

    public boolean valueAt(int index) { return entries.valueAt(index); }

    public void setValueAt(int index, boolean value) { entries.put(entries.keyAt(index), value); }

    public int indexOfKey(int key) { return entries.indexOfKey(key); }

    public int indexOfValue(boolean value) { return entries.indexWhere(each -> each == value); }

    public void clear() { entries = new SortedEntries<>(); }

    @Override
    public SparseBooleanArray clone() {
        SparseBooleanArray copy = new SparseBooleanArray();
        copy.entries = entries.copy();
        return copy;
    }

    @Override
    public String toString() { return entries.toString(); }
}
