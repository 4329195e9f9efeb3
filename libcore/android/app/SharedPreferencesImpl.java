package android.app;

import android.content.SharedPreferences;
import android.util.Log;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** Read from its file once, and written to it at every change. */
@SuppressWarnings("unchecked")
final class SharedPreferencesImpl implements SharedPreferences {
    private static final String TAG = "SharedPreferencesImpl";

    private final String path;
    private final Map<String, Object> values = new HashMap<>();
    private final List<OnSharedPreferenceChangeListener> listeners = new CopyOnWriteArrayList<>();

    /** As on Android, a file that cannot be read counts as empty. */
    SharedPreferencesImpl(String path) {
        this.path = path;
        try {
            if (exists(path)) values.putAll(PreferencesFile.read(new File(path)));
        } catch (IOException e) {
            Log.w(TAG, "Cannot read " + path + ": " + e.getMessage());
        }
    }

    /** Most preferences have no file yet, and the first use of java.io.File sets up all the system properties. */
    private static native boolean exists(String path);

    private boolean save() {
        try {
            PreferencesFile.write(new File(path), values);
            return true;
        } catch (IOException e) {
            Log.w(TAG, "Cannot write " + path + ": " + e.getMessage());
            return false;
        }
    }

    private synchronized <T> T get(String key, T otherwise) { return (T) values.getOrDefault(key, otherwise); }

    public synchronized Map<String, ?> getAll() { return new HashMap<>(values); }

    public String getString(String key, String otherwise) { return get(key, otherwise); }

    public Set<String> getStringSet(String key, Set<String> otherwise) { return get(key, otherwise); }

    public int getInt(String key, int otherwise) { return get(key, otherwise); }

    public long getLong(String key, long otherwise) { return get(key, otherwise); }

    public float getFloat(String key, float otherwise) { return get(key, otherwise); }

    public boolean getBoolean(String key, boolean otherwise) { return get(key, otherwise); }

    public synchronized boolean contains(String key) { return values.containsKey(key); }

    public Editor edit() { return new Changes(); }

    public void registerOnSharedPreferenceChangeListener(OnSharedPreferenceChangeListener listener) {
        if (!listeners.contains(listener)) listeners.add(listener);
    }

    public void unregisterOnSharedPreferenceChangeListener(OnSharedPreferenceChangeListener listener) { listeners.remove(listener); }

    private final class Changes implements Editor {
        /** Null removes a key. */
        private final Map<String, Object> changes = new LinkedHashMap<>();
        private boolean clears;

        private synchronized Editor put(String key, Object value) {
            changes.put(key, value);
            return this;
        }

        public Editor putString(String key, String value) { return put(key, value); }

        public Editor putStringSet(String key, Set<String> strings) { return put(key, strings == null ? null : new HashSet<>(strings)); }

        public Editor putInt(String key, int value) { return put(key, value); }

        public Editor putLong(String key, long value) { return put(key, value); }

        public Editor putFloat(String key, float value) { return put(key, value); }

        public Editor putBoolean(String key, boolean value) { return put(key, value); }

        public Editor remove(String key) { return put(key, null); }

        /** It takes effect before the other changes, wherever it comes among them. */
        public synchronized Editor clear() {
            clears = true;
            return this;
        }

        public synchronized boolean commit() {
            List<String> changed = new ArrayList<>();
            boolean isSaved;
            synchronized (SharedPreferencesImpl.this) {
                if (clears) values.clear();
                changes.forEach((key, value) -> {
                    if (!Objects.equals(value, value == null ? values.remove(key) : values.put(key, value))) changed.add(key);
                });
                isSaved = save();
            }
            changes.clear();
            clears = false;
            for (String key : changed) listeners.forEach(listener -> listener.onSharedPreferenceChanged(SharedPreferencesImpl.this, key));
            return isSaved;
        }

        public void apply() { commit(); }
    }
}
