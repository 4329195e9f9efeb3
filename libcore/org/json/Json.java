package org.json;

/**
 * The work of objects' and arrays' accessors, which Android's API has twice over: by name and by index. A `to` method
 * gives null for a value that it cannot convert, and a `require` method throws.
 */
final class Json {
    private Json() {}

    static Boolean toBoolean(Object value) {
        if (value instanceof String text && (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"))) return Boolean.valueOf(text);
        return value instanceof Boolean truth ? truth : null;
    }

    private static Number toNumber(Object value) {
        try {
            return value instanceof String text ? Double.valueOf(text) : value instanceof Number number ? number : null;
        } catch (NumberFormatException e) {
            return null;
        }
    }

    static Double toDouble(Object value) {
        Number number = toNumber(value);
        return number == null ? null : number.doubleValue();
    }

    static Integer toInt(Object value) {
        Number number = toNumber(value);
        return number == null ? null : number.intValue();
    }

    static Long toLong(Object value) {
        Number number = toNumber(value);
        return number == null ? null : number.longValue();
    }

    static String toText(Object value) { return value == null ? null : value.toString(); }

    static <T> T or(T converted, T fallback) { return converted == null ? fallback : converted; }

    static boolean requireBoolean(Object value, Object place) throws JSONException { return require(toBoolean(value), value, place, "boolean"); }

    static double requireDouble(Object value, Object place) throws JSONException { return require(toDouble(value), value, place, "double"); }

    static int requireInt(Object value, Object place) throws JSONException { return require(toInt(value), value, place, "int"); }

    static long requireLong(Object value, Object place) throws JSONException { return require(toLong(value), value, place, "long"); }

    static String requireText(Object value, Object place) throws JSONException { return require(toText(value), value, place, "String"); }

    static <T> T require(Class<T> type, Object value, Object place) throws JSONException {
        return type.isInstance(value) ? type.cast(value) : require(null, value, place, type.getSimpleName());
    }

    private static <T> T require(T converted, Object value, Object place, String type) throws JSONException {
        if (converted != null) return converted;
        String where = place == null ? "" : " at " + place;
        throw new JSONException("Value " + value + where + " of type " + value.getClass().getName() + " cannot be converted to " + type);
    }

    /** Null if the container holds what JSON cannot say. */
    static String compactText(Object container) {
        try {
            return new JSONStringer().write(container).toString();
        } catch (JSONException e) {
            return null;
        }
    }

    static Object finite(Object value) throws JSONException {
        if (value instanceof Number number && !Double.isFinite(number.doubleValue())) throw new JSONException("Forbidden numeric value: " + value);
        return value;
    }
}
