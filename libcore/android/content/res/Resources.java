package android.content.res;

/** The app's resources in their default configuration. */
public class Resources {
    private final AssetManager assets = new AssetManager();

    public static class NotFoundException extends RuntimeException {
        public NotFoundException() {}

        public NotFoundException(String name) { super(name); }
    }

    /** A string or a number as text, or null if the app has no such resource. */
    private static native String valueOf(int id);

    /** The framework has no resources here, so this differs in nothing from the app's. */
    public static Resources getSystem() { return new Resources(); }

    public final AssetManager getAssets() { return assets; }

    public String getString(int id) {
        String value = valueOf(id);
        if (value == null) throw new NotFoundException("Resource ID #0x" + Integer.toHexString(id));
        return value;
    }

    public String getString(int id, Object... args) { return String.format(getString(id), args); }

    public CharSequence getText(int id) { return getString(id); }

    public int getInteger(int id) { return (int) Long.parseLong(getString(id)); }

    public boolean getBoolean(int id) { return getInteger(id) != 0; }
}
