package android.util;

/** A map from long keys, in their order. */
@SuppressWarnings("unchecked")
public class LongSparseArray<E> implements Cloneable {
    private SortedEntries<E> entries = new SortedEntries<>();

    public LongSparseArray() {}

    public LongSparseArray(int capacity) {}

    public E get(long key) { return get(key, null); }

    public E get(long key, E ifAbsent) { return entries.get(key, ifAbsent); }

    public void put(long key, E value) { entries.put(key, value); }

    public void append(long key, E value) { entries.put(key, value); }

    public void delete(long key) { entries.remove(key); }

    public void remove(long key) { entries.remove(key); }

    public void set(long key, E value) { entries.put(key, value); }

    public boolean contains(long key) { return entries.indexOfKey(key) >= 0; }

    public void removeAtRange(int index, int count) {
        for (int i = Math.min(size(), index + count) - 1; i >= index; i--) entries.removeAt(i);
    }

    public void removeAt(int index) { entries.removeAt(index); }

    public int size() { return entries.size; }

    public long keyAt(int index) { return entries.keyAt(index); }

    public E valueAt(int index) { return entries.valueAt(index); }

    public void setValueAt(int index, E value) { entries.put(entries.keyAt(index), value); }

    public int indexOfKey(long key) { return entries.indexOfKey(key); }

    public int indexOfValue(E value) { return entries.indexWhere(each -> each == value); }

    public void clear() { entries = new SortedEntries<>(); }

    @Override
    public LongSparseArray<E> clone() {
        LongSparseArray<E> copy = new LongSparseArray<>();
        copy.entries = entries.copy();
        return copy;
    }

    @Override
    public String toString() { return entries.toString(); }
}
