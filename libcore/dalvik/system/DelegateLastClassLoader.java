package dalvik.system;

import java.net.URL;
import jdk.internal.loader.BootLoader;

/** Looks among the boot classes, then in its own files, and only then asks its parent. */
public final class DelegateLastClassLoader extends PathClassLoader {
    public DelegateLastClassLoader(String dexPath, ClassLoader parent) {
        super(dexPath, parent);
    }

    public DelegateLastClassLoader(String dexPath, String librarySearchPath, ClassLoader parent) {
        super(dexPath, librarySearchPath, parent);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> type = findLoadedClass(name);
        if (type == null) {
            type = BootLoader.loadClassOrNull(name);
        }
        try {
            return type != null ? type : findClass(name);
        } catch (ClassNotFoundException e) {
            return super.loadClass(name, resolve);
        }
    }

    @Override
    public URL getResource(String name) {
        URL url = BootLoader.findResource(name);
        if (url == null) {
            url = findResource(name);
        }
        return url != null ? url : super.getResource(name);
    }
}
