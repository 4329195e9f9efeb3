package java.lang.reflect;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import java.util.Objects;
import jdk.internal.reflect.Widening;

/** Element access in Java, where the JIT can see through it and the boxes come from their caches. */
@Patch(Array.class)
final class ArrayPatch {
    @Replace
    public static Object get(Object array, int index) {
        if (array instanceof Object[] objects) return objects[index];
        if (array instanceof boolean[] booleans) return booleans[index];
        if (array instanceof byte[] bytes) return bytes[index];
        if (array instanceof char[] chars) return chars[index];
        if (array instanceof short[] shorts) return shorts[index];
        if (array instanceof int[] ints) return ints[index];
        if (array instanceof long[] longs) return longs[index];
        if (array instanceof float[] floats) return floats[index];
        if (array instanceof double[] doubles) return doubles[index];
        throw notAnArray(array);
    }

    @Replace
    public static void set(Object array, int index, Object value) {
        if (!(array instanceof Object[] objects)) {
            setPrimitive(array, index, value);
            return;
        }
        try {
            objects[index] = value;
        } catch (ArrayStoreException e) {
            throw new IllegalArgumentException("array element type mismatch");
        }
    }

    private static RuntimeException notAnArray(Object value) {
        Objects.requireNonNull(value);
        return new IllegalArgumentException("Argument is not an array");
    }

    private static Object widen(Class<?> type, Object value) {
        Object widened = type.isPrimitive() ? Widening.to(type, value) : null;
        if (widened == null) {
            throw new IllegalArgumentException("argument type mismatch");
        }
        return widened;
    }

    private static Object getPrimitive(Object array, int index, Class<?> type) {
        if (array instanceof Object[]) {
            throw new IllegalArgumentException("Argument is not an array of primitive type");
        }
        return widen(type, get(array, index));
    }

    private static void setPrimitive(Object array, int index, Object value) {
        Class<?> type = array.getClass().getComponentType();
        if (type == null) {
            throw notAnArray(array);
        }
        Object widened = widen(type, value);
        if (array instanceof boolean[] booleans) booleans[index] = (Boolean) widened;
        else if (array instanceof byte[] bytes) bytes[index] = (Byte) widened;
        else if (array instanceof char[] chars) chars[index] = (Character) widened;
        else if (array instanceof short[] shorts) shorts[index] = (Short) widened;
        else if (array instanceof int[] ints) ints[index] = (Integer) widened;
        else if (array instanceof long[] longs) longs[index] = (Long) widened;
        else if (array instanceof float[] floats) floats[index] = (Float) widened;
        else ((double[]) array)[index] = (Double) widened;
    }

    @Replace
    public static boolean getBoolean(Object array, int index) {
        return (Boolean) getPrimitive(array, index, boolean.class);
    }

    @Replace
    public static byte getByte(Object array, int index) {
        return (Byte) getPrimitive(array, index, byte.class);
    }

    @Replace
    public static char getChar(Object array, int index) {
        return (Character) getPrimitive(array, index, char.class);
    }

    @Replace
    public static short getShort(Object array, int index) {
        return (Short) getPrimitive(array, index, short.class);
    }

    @Replace
    public static int getInt(Object array, int index) {
        return (Integer) getPrimitive(array, index, int.class);
    }

    @Replace
    public static long getLong(Object array, int index) {
        return (Long) getPrimitive(array, index, long.class);
    }

    @Replace
    public static float getFloat(Object array, int index) {
        return (Float) getPrimitive(array, index, float.class);
    }

    @Replace
    public static double getDouble(Object array, int index) {
        return (Double) getPrimitive(array, index, double.class);
    }

    @Replace
    public static void setBoolean(Object array, int index, boolean value) {
        setPrimitive(array, index, value);
    }

    @Replace
    public static void setByte(Object array, int index, byte value) {
        setPrimitive(array, index, value);
    }

    @Replace
    public static void setChar(Object array, int index, char value) {
        setPrimitive(array, index, value);
    }

    @Replace
    public static void setShort(Object array, int index, short value) {
        setPrimitive(array, index, value);
    }

    @Replace
    public static void setInt(Object array, int index, int value) {
        setPrimitive(array, index, value);
    }

    @Replace
    public static void setLong(Object array, int index, long value) {
        setPrimitive(array, index, value);
    }

    @Replace
    public static void setFloat(Object array, int index, float value) {
        setPrimitive(array, index, value);
    }

    @Replace
    public static void setDouble(Object array, int index, double value) {
        setPrimitive(array, index, value);
    }
}
