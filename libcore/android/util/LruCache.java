package android.util;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

public class LruCache<K, V> {
    private final LinkedHashMap<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);
    private int size, maxSize, hits, misses, puts, evictions;

    public LruCache(int maxSize) { resize(maxSize); }

    protected V create(K key) { return null; }

    protected int sizeOf(K key, V value) { return 1; }

    protected void entryRemoved(boolean evicted, K key, V oldValue, V newValue) {}

    public synchronized void resize(int maxSize) {
        if (maxSize <= 0) throw new IllegalArgumentException("maxSize <= 0");
        trimToSize(this.maxSize = maxSize);
    }

    public final synchronized V get(K key) {
        V value = entries.get(Objects.requireNonNull(key));
        if (value != null) hits++;
        else misses++;
        if (value == null && (value = create(key)) != null) store(key, value);
        return value;
    }

    public final synchronized V put(K key, V value) {
        puts++;
        return store(Objects.requireNonNull(key), Objects.requireNonNull(value));
    }

    private V store(K key, V value) {
        size += sizeOf(key, value);
        V previous = dropped(false, key, entries.put(key, value), value);
        trimToSize(maxSize);
        return previous;
    }

    private V dropped(boolean evicted, K key, V previous, V replacement) {
        if (previous == null) return null;
        size -= sizeOf(key, previous);
        entryRemoved(evicted, key, previous, replacement);
        return previous;
    }

    public final synchronized V remove(K key) { return dropped(false, key, entries.remove(Objects.requireNonNull(key)), null); }

    public synchronized void trimToSize(int limit) {
        for (; size > limit && !entries.isEmpty(); evictions++) {
            K eldest = entries.keySet().iterator().next();
            dropped(true, eldest, entries.remove(eldest), null);
        }
    }

    public final void evictAll() { trimToSize(-1); }

    public final synchronized Map<K, V> snapshot() { return new LinkedHashMap<>(entries); }

    public final synchronized int size() { return size; }

    public final synchronized int maxSize() { return maxSize; }

    public final synchronized int hitCount() { return hits; }

    public final synchronized int missCount() { return misses; }

    public final synchronized int putCount() { return puts; }

    public final synchronized int evictionCount() { return evictions; }
}
