package jdk.internal.loader;

import dalvik.system.DexPathList;

/** The built-in loaders. The VM loads from the class path without them, so many programs never make them. */
public final class ClassLoaders {
    private static final ClassLoader PLATFORM = new PlatformClassLoader();
    private static final ClassLoader APPLICATION = DexPathList.applicationLoader(PLATFORM);

    private ClassLoaders() {}

    public static ClassLoader platformClassLoader() {
        return PLATFORM;
    }

    public static ClassLoader appClassLoader() {
        return APPLICATION;
    }

    /** Defines nothing: the whole library is on the boot class path. */
    private static final class PlatformClassLoader extends ClassLoader {
        PlatformClassLoader() {
            super("platform", null);
        }

        /** Spares the lock that loadClass would take on a loader that every other one delegates to. */
        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            Class<?> type = BootLoader.loadClassOrNull(name);
            if (type == null) {
                throw new ClassNotFoundException(name);
            }
            return type;
        }
    }
}
