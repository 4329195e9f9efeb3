package dalvik.system;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Objects;

/** The classes of a DEX file, or of an archive or folder that holds DEX or class files. */
public final class DexFile {
    private final String name;
    /** The VM's number for it. */
    final int cookie;
    private boolean closed;

    public DexFile(File file) throws IOException {
        this(file.getPath());
    }

    public DexFile(String path) throws IOException {
        name = path;
        cookie = openPath(Objects.requireNonNull(path));
        if (cookie < 0) {
            throw new FileNotFoundException(path + " (No such file or directory)");
        }
    }

    /** Takes the buffer's remaining bytes. */
    DexFile(ByteBuffer buffer) throws IOException {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.duplicate().get(bytes);
        name = null;
        cookie = openBytes(bytes);
    }

    /** The VM keeps its own cache, so, as on current Android, {@code outputPath} is not used. */
    public static DexFile loadDex(String path, String outputPath, int flags) throws IOException {
        return new DexFile(path);
    }

    public static boolean isDexOptNeeded(String path) throws IOException {
        new DexFile(path).close();
        return false;
    }

    public String getName() {
        return name;
    }

    /** Classes that have been loaded from it go on working. */
    public void close() throws IOException {
        closed = true;
    }

    /** Defines a class in {@code loader}. The name may have dots or slashes. Returns null if there is no such class. */
    public Class<?> loadClass(String name, ClassLoader loader) {
        try {
            return defineClass(openCookie(), name.replace('/', '.'), loader);
        } catch (NoClassDefFoundError e) {
            return null;
        }
    }

    /** The names of its classes. */
    public Enumeration<String> entries() {
        return Collections.enumeration(Arrays.asList(classNames(openCookie())));
    }

    @Override
    public String toString() {
        return name != null ? name : "InMemoryDexFile";
    }

    private int openCookie() {
        if (closed) {
            throw new IllegalStateException(this + " is closed");
        }
        return cookie;
    }

    /** Returns -1 if nothing is there. */
    private static native int openPath(String path) throws IOException;

    private static native int openBytes(byte[] bytes) throws IOException;

    private static native String[] classNames(int cookie);

    private static native Class<?> defineClass(int cookie, String name, ClassLoader loader);
}
