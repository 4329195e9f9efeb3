package java.lang;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.StandardStreams;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import jdk.internal.misc.VM;
import jdk.internal.util.StaticProperty;

/** Sets up what HotSpot's three initialisation phases do, each part when it is first wanted. */
@Patch(value = System.class, replacesInitializer = true)
final class SystemPatch {
    @Shadow public static InputStream in;
    @Shadow public static PrintStream out;
    @Shadow public static PrintStream err;
    @Shadow private static Properties props;

    static {
        in = StandardStreams.input();
        out = StandardStreams.output(1);
        err = StandardStreams.output(2);
    }

    @Shadow
    private static native void checkKey(String key);

    @Shadow
    private static native void setJavaLangAccess();

    static void installJavaLangAccess() {
        setJavaLangAccess();
    }

    @Replace
    private static void setIn0(InputStream stream) {
        in = stream;
    }

    @Replace
    private static void setOut0(PrintStream stream) {
        out = stream;
    }

    @Replace
    private static void setErr0(PrintStream stream) {
        err = stream;
    }

    @Replace
    public static SecurityManager getSecurityManager() {
        return null;
    }

    @Replace
    public static void setSecurityManager(SecurityManager manager) {
        if (manager != null) {
            throw new UnsupportedOperationException("Dalvik has no security manager");
        }
    }

    @Replace
    public static String lineSeparator() {
        return LineSeparator.VALUE;
    }

    @Replace
    public static Properties getProperties() {
        if (props == null) {
            Properties initial = initialProperties();
            if (props == null) {
                props = initial;
            }
            // It has to see the values from before the program changes any.
            StaticProperty.javaHome();
        }
        return props;
    }

    @Replace
    public static void setProperties(Properties properties) {
        getProperties();
        props = properties != null ? properties : initialProperties();
    }

    private static Properties initialProperties() {
        Map<String, String> version = new HashMap<>();
        VersionProps.init(version);
        Properties properties = new Properties();
        properties.putAll(version);
        properties.putAll(VM.getSavedProperties());
        return properties;
    }

    @Replace
    public static String getProperty(String key) {
        checkKey(key);
        if (props == null) {
            String value = VM.getSavedProperty(key);
            // Only the JDK's version and vendor are missing from the saved ones.
            if (value != null || !(key.startsWith("java.v") || key.startsWith("java.runtime.")
                    || key.startsWith("java.specification.") || key.equals("java.class.version"))) {
                return value;
            }
        }
        return getProperties().getProperty(key);
    }

    @Replace
    public static String getProperty(String key, String fallback) {
        String value = getProperty(key);
        return value != null ? value : fallback;
    }

    @Replace
    public static String setProperty(String key, String value) {
        checkKey(key);
        return (String) getProperties().setProperty(key, value);
    }

    @Replace
    public static String clearProperty(String key) {
        checkKey(key);
        return (String) getProperties().remove(key);
    }

    private static final class LineSeparator {
        static final String VALUE = VM.getSavedProperty("line.separator");
    }
}
