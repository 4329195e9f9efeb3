package jdk.internal.loader;

import java.io.InputStream;
import java.net.URL;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import jdk.internal.access.SharedSecrets;
import sun.net.www.protocol.boot.Handler;

/** What the JDK asks of the boot loader, which has no ClassLoader object. */
public final class BootLoader {
    private static final Module UNNAMED_MODULE = SharedSecrets.getJavaLangAccess().defineUnnamedModule(null);

    private BootLoader() {}

    private static final class Tables {
        static final ConcurrentHashMap<?, ?> VALUES = new ConcurrentHashMap<>();
        static final ConcurrentHashMap<String, Package> PACKAGES = new ConcurrentHashMap<>();
    }

    public static Module getUnnamedModule() {
        return UNNAMED_MODULE;
    }

    public static ConcurrentHashMap<?, ?> getClassLoaderValueMap() {
        return Tables.VALUES;
    }

    /** The library's natives are built into the VM. */
    public static void loadLibrary(String name) {}

    public static Class<?> loadClassOrNull(String name) {
        return SharedSecrets.getJavaLangAccess().findBootstrapClassOrNull(name);
    }

    public static Class<?> loadClass(Module module, String name) {
        return module == UNNAMED_MODULE ? loadClassOrNull(name) : null;
    }

    /** Makes ServiceLoader look among the resources for the library's own providers. */
    public static boolean hasClassPath() {
        return true;
    }

    private static native boolean hasResource(String name);

    /** A resource, or a file of the JDK's home folder such as {@code lib/tzdb.dat}; null if there is none. */
    public static native byte[] readResource(String name);

    public static URL findResource(String name) {
        return hasResource(name) ? Handler.urlOf(name) : null;
    }

    public static URL findResource(String module, String name) {
        return findResource(name);
    }

    public static Enumeration<URL> findResources(String name) {
        URL url = findResource(name);
        return url == null ? Collections.emptyEnumeration() : Collections.enumeration(Collections.singleton(url));
    }

    public static InputStream findResourceAsStream(String module, String name) {
        byte[] bytes = readResource(name);
        return bytes == null ? null : new java.io.ByteArrayInputStream(bytes);
    }

    /** Those of the classes loaded so far. */
    private static native String[] packageNames();

    private static Package packageNamed(String name) {
        if (!Tables.PACKAGES.containsKey(name)) {
            // Only a ClassLoader can make a Package, and the platform's has no others.
            ClassLoader maker = ClassLoaders.platformClassLoader();
            Package made = SharedSecrets.getJavaLangAccess().definePackage(maker, name, UNNAMED_MODULE);
            Tables.PACKAGES.putIfAbsent(name, made);
        }
        return Tables.PACKAGES.get(name);
    }

    public static Package definePackage(Class<?> type) {
        return packageNamed(type.getPackageName());
    }

    public static Package getDefinedPackage(String name) {
        return Arrays.asList(packageNames()).contains(name) ? packageNamed(name) : null;
    }

    public static Stream<Package> packages() {
        return Arrays.stream(packageNames()).map(BootLoader::packageNamed);
    }
}
