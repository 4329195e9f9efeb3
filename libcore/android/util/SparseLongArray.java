package android.util;

/** A map from int keys, in their order. */
public class SparseLongArray implements Cloneable {
    private SortedEntries<Long> entries = new SortedEntries<>();

    public SparseLongArray() {}

    public SparseLongArray(int capacity) {}

    public long get(int key) { return get(key, 0); }

    public long get(int key, long ifAbsent) { return entries.get(key, ifAbsent); }

    public void put(int key, long value) { entries.put(key, value); }

    public void append(int key, long value) { entries.put(key, value); }

    public void delete(int key) { entries.remove(key); }

    public void removeAt(int index) { entries.removeAt(index); }

    public int size() { return entries.size; }

    public int keyAt(int index) { return (int) entries.keyAt(index); }

    public long valueAt(int index) { return entries.valueAt(index); }

    public void setValueAt(int index, long value) { entries.put(entries.keyAt(index), value); }

    public int indexOfKey(int key) { return entries.indexOfKey(key); }

    public int indexOfValue(long value) { return entries.indexWhere(each -> each == value); }

    public void clear() { entries = new SortedEntries<>(); }

    @Override
    public SparseLongArray clone() {
        SparseLongArray copy = new SparseLongArray();
        copy.entries = entries.copy();
        return copy;
    }

    @Override
    public String toString() { return entries.toString(); }
}
