package jdk.internal.reflect;

/** The unboxing and widening that reflection allows (JLS 5.1.2). */
public final class Widening {
    private Widening() {}

    /** The box of the primitive {@code type} with the same value, or null if {@code value} does not widen to it. */
    public static Object to(Class<?> type, Object value) {
        if (type == int.class) {
            return value instanceof Integer ? value : fitsInt(value) ? (Object) number(value).intValue() : null;
        }
        if (type == long.class) {
            return value instanceof Long ? value : fitsInt(value) ? (Object) number(value).longValue() : null;
        }
        if (type == double.class) {
            return value instanceof Double ? value : fitsFloat(value) ? (Object) number(value).doubleValue() : null;
        }
        if (type == float.class) {
            return fitsFloat(value) ? (Object) number(value).floatValue() : null;
        }
        if (type == short.class) {
            return value instanceof Short || value instanceof Byte ? (Object) number(value).shortValue() : null;
        }
        boolean exact = type == boolean.class ? value instanceof Boolean
                : type == char.class ? value instanceof Character
                : value instanceof Byte;
        return exact ? value : null;
    }

    private static boolean fitsInt(Object value) {
        return value instanceof Integer || value instanceof Character
                || value instanceof Short || value instanceof Byte;
    }

    private static boolean fitsFloat(Object value) {
        return value instanceof Float || value instanceof Long || fitsInt(value);
    }

    private static Number number(Object value) {
        return value instanceof Character c ? (Number) (int) c : (Number) value;
    }
}
