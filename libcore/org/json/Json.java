package org.json;

/** The conversions that objects and arrays share. Each gives null for a value that it cannot convert. */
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

    static Double toDouble(Object value) { return toNumber(value) == null ? null : toNumber(value).doubleValue(); }

    static Integer toInt(Object value) { return toNumber(value) == null ? null : toNumber(value).intValue(); }

    static Long toLong(Object value) { return toNumber(value) == null ? null : toNumber(value).longValue(); }

    static String toText(Object value) { return value == null ? null : value.toString(); }

    static <T> T or(T converted, T fallback) { return converted == null ? fallback : converted; }

    static <T> T require(T converted, Object value, Object place, String type) throws JSONException {
        if (converted != null) return converted;
        String where = place == null ? "" : " at " + place;
        throw new JSONException("Value " + value + where + " of type " + value.getClass().getName() + " cannot be converted to " + type);
    }

    static Object finite(Object value) throws JSONException {
        if (value instanceof Number number && !Double.isFinite(number.doubleValue())) throw new JSONException("Forbidden numeric value: " + value);
        return value;
    }
}
