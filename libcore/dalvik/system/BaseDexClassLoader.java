package dalvik.system;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Objects;

/** Loads from DEX files, and from archives and folders of DEX or class files. */
public class BaseDexClassLoader extends ClassLoader {
    final DexPathList pathList;
    /** Why entries were left out. As on Android, that comes to light only when a class is not found. */
    private final List<IOException> failures = new ArrayList<>();

    /** The VM keeps its own cache, so, as on current Android, {@code optimizedDirectory} is not used. */
    public BaseDexClassLoader(String dexPath, File optimizedDirectory, String librarySearchPath, ClassLoader parent) {
        super(parent);
        pathList = new DexPathList(librarySearchPath);
        addPaths(Objects.requireNonNull(dexPath, "dexPath == null"));
    }

    BaseDexClassLoader(ByteBuffer[] buffers, String librarySearchPath, ClassLoader parent) {
        this("", null, librarySearchPath, parent);
        for (ByteBuffer buffer : buffers) {
            try {
                addSource(new DexFile(buffer).cookie);
            } catch (IOException e) {
                failures.add(e);
            }
        }
    }

    /** Appends to the class path. */
    public void addDexPath(String dexPath) {
        addPaths(dexPath);
    }

    private void addPaths(String dexPath) {
        for (String path : DexPathList.split(dexPath)) {
            try {
                addSource(new DexFile(path).cookie);
                pathList.add(path);
            } catch (IOException e) {
                failures.add(e);
            }
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        Class<?> type = findInSources(name);
        if (type != null) {
            return type;
        }
        ClassNotFoundException notFound = new ClassNotFoundException(name);
        for (IOException failure : failures) {
            notFound.addSuppressed(failure);
        }
        throw notFound;
    }

    @Override
    protected URL findResource(String name) {
        List<URL> urls = Resources.find(this, name, 1);
        return urls.isEmpty() ? null : urls.get(0);
    }

    @Override
    protected Enumeration<URL> findResources(String name) {
        return Collections.enumeration(Resources.find(this, name, Integer.MAX_VALUE));
    }

    @Override
    public String findLibrary(String name) {
        return pathList.findLibrary(name);
    }

    @Override
    public String toString() {
        return getClass().getName() + "[" + pathList + "]";
    }

    final native void becomeApplicationLoader();

    private native void addSource(int cookie);

    private native Class<?> findInSources(String name);
}
