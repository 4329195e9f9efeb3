package java.lang;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import jdk.internal.misc.Unsafe;
import jdk.internal.org.objectweb.asm.ClassReader;

/** Defines classes for MethodHandles.Lookup. A hidden class is an ordinary one under a name that no source can spell. */
final class LookupDefinitions {
    private static final int NESTMATE = 1;
    private static final int HIDDEN = 2;
    private static final int CONSTANT_COUNT_OFFSET = 8;
    private static final byte CONSTANT_UTF8 = 1;
    private static final AtomicInteger HIDDEN_COUNT = new AtomicInteger();

    private LookupDefinitions() {}

    @Patch(ClassLoader.class)
    static final class LoaderPatch {
        @Replace
        static Class<?> defineClass0(ClassLoader loader, Class<?> lookup, String name, byte[] bytes, int offset,
                int length, ProtectionDomain domain, boolean initialize, int flags, Object classData) {
            byte[] classFile = Arrays.copyOfRange(bytes, offset, offset + length);
            boolean hidden = (flags & HIDDEN) != 0;
            if (hidden) {
                classFile = renamed(classFile, "-0x" + Integer.toHexString(HIDDEN_COUNT.incrementAndGet()));
            }
            Class<?> type = ClassLoader.defineClass1(loader, null, classFile, 0, classFile.length, domain, null);
            if (hidden) {
                hide(type, (flags & NESTMATE) != 0 ? lookup.getNestHost() : type, classData);
            }
            if (initialize) {
                Unsafe.getUnsafe().ensureClassInitialized(type);
            }
            return type;
        }
    }

    /** Adds a constant with the longer name, and points this_class at it. Lookup has checked the file that far. */
    static byte[] renamed(byte[] classFile, String suffix) {
        ClassReader reader = new ClassReader(classFile);
        int thisClass = reader.getItem(reader.readUnsignedShort(reader.header + 2));
        int name = reader.getItem(reader.readUnsignedShort(thisClass));
        int nameLength = reader.readUnsignedShort(name);
        int count = reader.getItemCount();
        return ByteBuffer.allocate(classFile.length + 3 + nameLength + suffix.length())
                .put(classFile, 0, reader.header)
                .put(CONSTANT_UTF8)
                .putShort((short) (nameLength + suffix.length()))
                .put(classFile, name + 2, nameLength)
                .put(suffix.getBytes(StandardCharsets.US_ASCII))
                .put(classFile, reader.header, classFile.length - reader.header)
                .putShort(CONSTANT_COUNT_OFFSET, (short) (count + 1))
                .putShort(thisClass, (short) count)
                .array();
    }

    static native void hide(Class<?> type, Class<?> nestHost, Object classData);
}
