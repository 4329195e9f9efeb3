package android.util;

/** A map from int keys, in their order. */
@SuppressWarnings("unchecked")
public class SparseArray<E> implements Cloneable {
    private SortedEntries<E> entries = new SortedEntries<>();

    public SparseArray() {}

    public SparseArray(int capacity) {}

    public E get(int key) { return get(key, null); }

    public E get(int key, E ifAbsent) { return entries.get(key, ifAbsent); }

    public void put(int key, E value) { entries.put(key, value); }

    public void append(int key, E value) { entries.put(key, value); }

    public void delete(int key) { entries.remove(key); }

    public void remove(int key) { entries.remove(key); }

    public void set(int key, E value) { entries.put(key, value); }

    public boolean contains(int key) { return entries.indexOfKey(key) >= 0; }

    public void removeAtRange(int index, int count) {
        for (int i = Math.min(size(), index + count) - 1; i >= index; i--) entries.removeAt(i);
    }

    public void removeAt(int index) { entries.removeAt(index); }

    public int size() { return entries.size; }

    public int keyAt(int index) { return (int) entries.keyAt(index); }

    public E valueAt(int index) { return entries.valueAt(index); }

    public void setValueAt(int index, E value) { entries.put(entries.keyAt(index), value); }

    public int indexOfKey(int key) { return entries.indexOfKey(key); }

    public int indexOfValue(E value) { return entries.indexWhere(each -> each == value); }

    public void clear() { entries = new SortedEntries<>(); }

    @Override
    public SparseArray<E> clone() {
        SparseArray<E> copy = new SparseArray<>();
        copy.entries = entries.copy();
        return copy;
    }

    @Override
    public String toString() { return entries.toString(); }
}
