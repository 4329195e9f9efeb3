package android.util;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.Objects;
import java.util.Set;

/** A map whose entries have indices. As on Android, they are in the order of their keys' hash codes. */
public final class ArrayMap<K, V> extends AbstractMap<K, V> {
    private final ArrayList<Entry<K, V>> entries = new ArrayList<>();

    public ArrayMap() {}

    public ArrayMap(int capacity) {}

    public ArrayMap(ArrayMap<K, V> other) {
        if (other != null) putAll(other);
    }

    /** For an absent key, the complement of where it would go. */
    public int indexOfKey(Object key) {
        int hash = Objects.hashCode(key), index = 0;
        for (int end = entries.size(); index < end; ) {
            int middle = (index + end) >>> 1;
            if (Objects.hashCode(keyAt(middle)) < hash) index = middle + 1;
            else end = middle;
        }
        for (; index < entries.size() && Objects.hashCode(keyAt(index)) == hash; index++) {
            if (Objects.equals(key, keyAt(index))) return index;
        }
        return ~index;
    }

    public int indexOfValue(Object value) { return new ArrayList<>(values()).indexOf(value); }

    private Entry<K, V> entryAt(int index) {
        if (index < 0 || index >= entries.size()) throw new ArrayIndexOutOfBoundsException(index);
        return entries.get(index);
    }

    public K keyAt(int index) { return entryAt(index).getKey(); }

    public V valueAt(int index) { return entryAt(index).getValue(); }

    public V setValueAt(int index, V value) { return entryAt(index).setValue(value); }

    public V removeAt(int index) {
        V value = valueAt(index);
        entries.remove(index);
        return value;
    }

    public void ensureCapacity(int capacity) { entries.ensureCapacity(capacity); }

    public void putAll(ArrayMap<? extends K, ? extends V> other) { super.putAll(other); }

    public boolean containsAll(Collection<?> keys) { return keySet().containsAll(keys); }

    public boolean removeAll(Collection<?> keys) { return keySet().removeAll(keys); }

    public boolean retainAll(Collection<?> keys) { return keySet().retainAll(keys); }

    @Override
    public boolean containsKey(Object key) { return indexOfKey(key) >= 0; }

    @Override
    public V get(Object key) {
        int index = indexOfKey(key);
        return index < 0 ? null : valueAt(index);
    }

    @Override
    public V put(K key, V value) {
        int index = indexOfKey(key);
        if (index >= 0) return setValueAt(index, value);
        entries.add(~index, new SimpleEntry<>(key, value));
        return null;
    }

    @Override
    public V remove(Object key) {
        int index = indexOfKey(key);
        return index < 0 ? null : removeAt(index);
    }

    @Override
    public Set<Entry<K, V>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public Iterator<Entry<K, V>> iterator() { return entries.iterator(); }

            @Override
            public int size() { return entries.size(); }
        };
    }
}
