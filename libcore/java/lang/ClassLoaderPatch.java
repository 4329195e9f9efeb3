package java.lang;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import dalvik.system.DexPathList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import jdk.internal.loader.ClassLoaders;
import jdk.internal.misc.VM;

@Patch(ClassLoader.class)
final class ClassLoaderPatch {
    @Shadow private static ClassLoader scl;
    @Shadow private ClassLoader parent;
    @Shadow private String name;
    @Shadow private String nameAndId;
    @Shadow private Module unnamedModule;
    @Shadow private ConcurrentHashMap<String, Object> parallelLockMap;
    @Shadow private ConcurrentHashMap<String, Object> package2certs;
    @Shadow private ConcurrentHashMap<String, NamedPackage> packages;
    @Shadow Object assertionLock;

    /** Whether any class has registered as parallel capable. Until one has, the registry need not be loaded. */
    static boolean anyIsParallel;

    /** By class path entry. */
    private Map<String, ProtectionDomain> domains;

    /** Leaves out HotSpot's lists of classes and native libraries, and what only defineClass needs. */
    @Replace
    private ClassLoaderPatch(Void unused, String name, ClassLoader parent) {
        this.name = name;
        this.parent = parent;
        nameAndId = name != null ? "'" + name + "'" : getClass().getName();
        unnamedModule = new Module(self());
        packages = new ConcurrentHashMap<>();
        package2certs = new ConcurrentHashMap<>();
        boolean isParallel = anyIsParallel && self().isRegisteredAsParallelCapable();
        parallelLockMap = isParallel ? new ConcurrentHashMap<>() : null;
        assertionLock = isParallel ? new Object() : this;
    }

    private ClassLoader self() {
        return (ClassLoader) (Object) this;
    }

    @Replace
    public static ClassLoader getSystemClassLoader() {
        if (scl == null) {
            ClassLoader application = ClassLoaders.appClassLoader();
            String custom = VM.getSavedProperty("java.system.class.loader");
            // A custom loader's constructor may ask for the system loader.
            scl = application;
            if (custom != null) {
                try {
                    Class<?> type = Class.forName(custom, false, application);
                    scl = (ClassLoader) type.getDeclaredConstructor(ClassLoader.class).newInstance(application);
                } catch (ReflectiveOperationException e) {
                    throw new Error("cannot make the system class loader " + custom, e);
                }
            }
        }
        return scl;
    }

    @Original("preDefineClass")
    private native ProtectionDomain checkDefinition(String name, ProtectionDomain domain);

    @Replace
    private ProtectionDomain preDefineClass(String name, ProtectionDomain domain) {
        return checkDefinition(name, domain != null ? domain : domainOf(null));
    }

    /** Converts a class file and defines its class in {@code loader}. */
    private static native Class<?> defineClassFile(ClassLoader loader, String name, byte[] bytes, int start, int size);

    @Replace
    static Class<?> defineClass1(ClassLoader loader, String name, byte[] bytes, int offset, int length,
            ProtectionDomain domain, String source) {
        if (offset < 0 || length < 0 || length > bytes.length - offset) {
            throw new ArrayIndexOutOfBoundsException("Array region " + offset + ".." + ((long) offset + length)
                    + " out of bounds for length " + bytes.length);
        }
        Class<?> type = defineClassFile(loader, name, bytes, offset, length);
        ((ClassPatch<?>) (Object) type).definedDomain = domain;
        return type;
    }

    @Replace
    static Class<?> defineClass2(ClassLoader loader, String name, ByteBuffer buffer, int offset, int length,
            ProtectionDomain domain, String source) {
        byte[] bytes = new byte[length];
        buffer.get(offset, bytes);
        return defineClass1(loader, name, bytes, 0, length, domain, source);
    }

    /** The domain of the classes from a class path entry or, for null, from elsewhere. */
    synchronized ProtectionDomain domainOf(String origin) {
        if (domains == null) {
            domains = new HashMap<>();
        }
        ProtectionDomain domain = domains.get(origin);
        if (domain == null) {
            CodeSource source = new CodeSource(origin == null ? null : DexPathList.urlOf(origin), (CodeSigner[]) null);
            domain = new ProtectionDomain(source, null, self(), null);
            domains.put(origin, domain);
        }
        return domain;
    }

    /** The VM loads from a class path without telling the loader, so a package is defined when it is asked for. */
    Package packageOf(Class<?> type, String origin) {
        String name = type.getPackageName();
        if (origin != null && self().getDefinedPackage(name) == null) {
            try {
                definePackageFromManifest(name, origin);
            } catch (IOException | IllegalArgumentException e) {
                // It is no archive, or another thread came first.
            }
        }
        return self().definePackage(type);
    }

    private void definePackageFromManifest(String name, String archive) throws IOException {
        Manifest manifest;
        try (JarFile jar = new JarFile(archive, false)) {
            manifest = jar.getManifest();
        }
        if (manifest == null) {
            return;
        }
        Attributes attributes = new Attributes(manifest.getMainAttributes());
        Attributes own = manifest.getAttributes(name.replace('.', '/') + "/");
        if (own != null) {
            attributes.putAll(own);
        }
        boolean isSealed = "true".equalsIgnoreCase(attributes.getValue(Attributes.Name.SEALED));
        self().definePackage(
                name,
                attributes.getValue(Attributes.Name.SPECIFICATION_TITLE),
                attributes.getValue(Attributes.Name.SPECIFICATION_VERSION),
                attributes.getValue(Attributes.Name.SPECIFICATION_VENDOR),
                attributes.getValue(Attributes.Name.IMPLEMENTATION_TITLE),
                attributes.getValue(Attributes.Name.IMPLEMENTATION_VERSION),
                attributes.getValue(Attributes.Name.IMPLEMENTATION_VENDOR),
                isSealed ? DexPathList.urlOf(archive) : null);
    }
}
