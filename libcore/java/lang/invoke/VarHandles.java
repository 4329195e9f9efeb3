package java.lang.invoke;

import java.nio.ByteBuffer;

/** Makes VarHandles. */
final class VarHandles {
    private VarHandles() {}

    /** Null unless there is such an instance field, and {@code caller} plainly may use it. */
    static native VarHandle ofOwnField(Class<?> caller, Class<?> owner, String name, Class<?> type);

    static VarHandle makeFieldHandle(MemberName field, Class<?> receiver, Class<?> type, boolean writesFinal) {
        return ofField(field.getDeclaringClass(), field.getName(), type, receiver, writesFinal);
    }

    static VarHandle makeArrayElementHandle(Class<?> arrayClass) {
        if (!arrayClass.isArray()) {
            throw new IllegalArgumentException("not an array: " + arrayClass);
        }
        return ofElements(arrayClass);
    }

    static VarHandle byteArrayViewHandle(Class<?> viewClass, boolean bigEndian) {
        return ofView(byte[].class, viewedType(viewClass), bigEndian);
    }

    static VarHandle makeByteBufferViewHandle(Class<?> viewClass, boolean bigEndian) {
        return ofView(ByteBuffer.class, viewedType(viewClass), bigEndian);
    }

    private static Class<?> viewedType(Class<?> viewClass) {
        Class<?> type = viewClass.getComponentType();
        if (type == null) {
            throw new IllegalArgumentException("not an array: " + viewClass);
        }
        if (!type.isPrimitive() || type == byte.class || type == boolean.class) {
            throw new UnsupportedOperationException();
        }
        return type;
    }

    private static native VarHandle ofField(
            Class<?> owner, String name, Class<?> type, Class<?> receiver, boolean writesFinal);

    private static native VarHandle ofElements(Class<?> arrayClass);

    private static native VarHandle ofView(Class<?> holder, Class<?> type, boolean bigEndian);
}
