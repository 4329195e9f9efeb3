package dalvik.system;

import java.nio.ByteBuffer;

/** Loads the DEX files that lie between each buffer's position and its limit. */
public final class InMemoryDexClassLoader extends BaseDexClassLoader {
    public InMemoryDexClassLoader(ByteBuffer buffer, ClassLoader parent) {
        this(new ByteBuffer[] {buffer}, parent);
    }

    public InMemoryDexClassLoader(ByteBuffer[] buffers, ClassLoader parent) {
        this(buffers, null, parent);
    }

    public InMemoryDexClassLoader(ByteBuffer[] buffers, String librarySearchPath, ClassLoader parent) {
        super(buffers, librarySearchPath, parent);
    }
}
