package jdk.internal.misc;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import dalvik.system.VMStack;
import java.util.HashMap;
import java.util.Map;
import jdk.internal.loader.ClassLoaders;

/** The library is fully booted from the first instruction on. */
@Patch(value = VM.class, replacesInitializer = true)
final class VMPatch {
    @Shadow private static int initLevel;
    @Shadow private static Object lock;
    @Shadow private static int classFileMajorVersion;

    static {
        initLevel = 4;
        lock = new Object();
        classFileMajorVersion = 61;
    }

    /** A system property as it was at start-up. */
    @Replace
    public static native String getSavedProperty(String key);

    private static native String[] savedPropertyNames();

    @Replace
    public static Map<String, String> getSavedProperties() {
        Map<String, String> saved = new HashMap<>();
        for (String name : savedPropertyNames()) {
            saved.put(name, getSavedProperty(name));
        }
        return saved;
    }

    @Replace
    public static long maxDirectMemory() {
        return Runtime.getRuntime().maxMemory();
    }

    @Replace
    public static boolean isSystemDomainLoader(ClassLoader loader) {
        return loader == null || loader == ClassLoaders.platformClassLoader();
    }

    @Replace
    private static ClassLoader latestUserDefinedLoader0() {
        for (Class<?> caller : VMStack.getClasses()) {
            if (!isSystemDomainLoader(caller.getClassLoader())) {
                return caller.getClassLoader();
            }
        }
        return null;
    }
}
