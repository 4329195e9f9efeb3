package android.os;

/** The device's properties. A system property of the same name, such as -Dro.product.model=…, comes first. */
public class SystemProperties {
    private SystemProperties() {}

    private static native String deviceProperty(String key);

    public static String get(String key) { return get(key, ""); }

    public static String get(String key, String otherwise) {
        String value = deviceProperty(key);
        return value == null || value.isEmpty() ? otherwise : value;
    }

    public static native void set(String key, String value);

    public static int getInt(String key, int otherwise) {
        long value = getLong(key, otherwise);
        return value == (int) value ? (int) value : otherwise;
    }

    public static long getLong(String key, long otherwise) {
        try {
            return Long.decode(get(key));
        } catch (NumberFormatException e) {
            return otherwise;
        }
    }

    public static boolean getBoolean(String key, boolean otherwise) {
        return switch (get(key)) {
            case "1", "y", "yes", "on", "true" -> true;
            case "0", "n", "no", "off", "false" -> false;
            default -> otherwise;
        };
    }
}
