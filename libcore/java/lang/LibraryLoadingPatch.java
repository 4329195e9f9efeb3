package java.lang;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

/** Native libraries are ARM code, which the VM links and runs itself. */
@Patch(Runtime.class)
final class LibraryLoadingPatch {
    @Replace
    void load0(Class<?> caller, String path) {
        if (!path.startsWith("/")) {
            throw new UnsatisfiedLinkError("Expecting an absolute path of the library: " + path);
        }
        loadNativeLibrary(loaderOf(caller), path, System.getProperty("java.library.path", ""));
    }

    @Replace
    void loadLibrary0(Class<?> caller, String name) {
        if (name.indexOf('/') >= 0) {
            throw new UnsatisfiedLinkError("Directory separator should not appear in library name: " + name);
        }
        if (caller != null && caller.getClassLoader() == null && name.equals("prefs")) {
            // The one library that the JDK asks for in this way. Its natives are built in.
            return;
        }
        ClassLoader loader = loaderOf(caller);
        String path = loader.findLibrary(name);
        String file = path != null ? path : System.mapLibraryName(name);
        loadNativeLibrary(loader, file, System.getProperty("java.library.path", ""));
    }

    /** Native code that calls {@code loadLibrary} on a thread of its own is no class's. */
    private static ClassLoader loaderOf(Class<?> caller) {
        ClassLoader loader = caller == null ? null : caller.getClassLoader();
        return loader != null ? loader : ClassLoader.getSystemClassLoader();
    }

    /** {@code file} is a path, or a name to look for in the loader's archives and then in {@code folders}. */
    private static native void loadNativeLibrary(ClassLoader loader, String file, String folders);
}
