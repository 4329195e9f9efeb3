package org.json;

import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** As Android's: names keep their order, and getters convert between numbers, strings and booleans. */
public class JSONObject {
    public static final Object NULL = new Object() {
        @Override
        public boolean equals(Object other) { return other == this || other == null; }

        @Override
        public int hashCode() { return 0; }

        @Override
        public String toString() { return "null"; }
    };

    private final LinkedHashMap<String, Object> nameValuePairs = new LinkedHashMap<>();

    public JSONObject() {}

    public JSONObject(Map<?, ?> map) {
        map.forEach((name, value) -> nameValuePairs.put(Objects.requireNonNull((String) name, "key == null"), wrap(value)));
    }

    public JSONObject(String text) throws JSONException { this(new JSONTokener(text)); }

    public JSONObject(JSONTokener tokener) throws JSONException {
        nameValuePairs.putAll(Json.require(JSONObject.class, tokener.nextValue(), null).nameValuePairs);
    }

    public JSONObject(JSONObject source, String[] names) throws JSONException {
        for (String name : names) putOpt(name, source.opt(name));
    }

    public int length() { return nameValuePairs.size(); }

    public JSONObject put(String name, boolean value) throws JSONException { return put(name, (Object) value); }

    public JSONObject put(String name, double value) throws JSONException { return put(name, (Object) value); }

    public JSONObject put(String name, int value) throws JSONException { return put(name, (Object) value); }

    public JSONObject put(String name, long value) throws JSONException { return put(name, (Object) value); }

    public JSONObject put(String name, Object value) throws JSONException {
        if (value == null) nameValuePairs.remove(name);
        else if (name == null) throw new JSONException("Names must be non-null");
        else nameValuePairs.put(name, Json.finite(value));
        return this;
    }

    public JSONObject putOpt(String name, Object value) throws JSONException { return name == null || value == null ? this : put(name, value); }

    public JSONObject accumulate(String name, Object value) throws JSONException {
        Object present = opt(name);
        if (present == null) return put(name, value);
        return put(name, (present instanceof JSONArray array ? array : new JSONArray().put(present)).put(Json.finite(value)));
    }

    public JSONObject append(String name, Object value) throws JSONException {
        if (has(name) && optJSONArray(name) == null) throw new JSONException("Key " + name + " is not a JSONArray");
        return put(name, (has(name) ? optJSONArray(name) : new JSONArray()).put(Json.finite(value)));
    }

    public Object remove(String name) { return nameValuePairs.remove(name); }

    public boolean isNull(String name) { return NULL.equals(opt(name)); }

    public boolean has(String name) { return nameValuePairs.containsKey(name); }

    public Object get(String name) throws JSONException {
        if (!has(name)) throw new JSONException("No value for " + name);
        return opt(name);
    }

    public Object opt(String name) { return nameValuePairs.get(name); }

    public Iterator<String> keys() { return keySet().iterator(); }

    public Set<String> keySet() { return nameValuePairs.keySet(); }

    public JSONArray names() { return length() == 0 ? null : new JSONArray(keySet()); }

    public JSONArray toJSONArray(JSONArray names) throws JSONException {
        if (names == null || names.length() == 0) return null;
        JSONArray array = new JSONArray();
        for (int i = 0; i < names.length(); i++) array.put(opt(Json.toText(names.opt(i))));
        return array;
    }

    public static String numberToString(Number number) throws JSONException {
        if (number == null) throw new JSONException("Number must be non-null");
        Json.finite(number);
        if (number.equals(-0.0)) return "-0";
        return number.doubleValue() == number.longValue() ? Long.toString(number.longValue()) : number.toString();
    }

    public static String quote(String text) { return JSONStringer.quote(text == null ? "" : text); }

    public static Object wrap(Object value) {
        if (value == null) return NULL;
        if (value instanceof JSONArray || value instanceof JSONObject || value == NULL) return value;
        try {
            if (value instanceof Collection<?> collection) return new JSONArray(collection);
            if (value instanceof Map<?, ?> map) return new JSONObject(map);
            if (value.getClass().isArray()) return new JSONArray(value);
        } catch (JSONException | RuntimeException e) {
            return null;
        }
        String type = value.getClass().getName();
        if (value instanceof Boolean || value instanceof Character || value instanceof String) return value;
        if (value instanceof Number && type.startsWith("java.lang.")) return value;
        return type.startsWith("java.") ? value.toString() : null;
    }

    public boolean getBoolean(String name) throws JSONException { return Json.requireBoolean(get(name), name); }

    public boolean optBoolean(String name) { return optBoolean(name, false); }

    public boolean optBoolean(String name, boolean fallback) { return Json.or(Json.toBoolean(opt(name)), fallback); }

    public double getDouble(String name) throws JSONException { return Json.requireDouble(get(name), name); }

    public double optDouble(String name) { return optDouble(name, Double.NaN); }

    public double optDouble(String name, double fallback) { return Json.or(Json.toDouble(opt(name)), fallback); }

    public int getInt(String name) throws JSONException { return Json.requireInt(get(name), name); }

    public int optInt(String name) { return optInt(name, 0); }

    public int optInt(String name, int fallback) { return Json.or(Json.toInt(opt(name)), fallback); }

    public long getLong(String name) throws JSONException { return Json.requireLong(get(name), name); }

    public long optLong(String name) { return optLong(name, 0); }

    public long optLong(String name, long fallback) { return Json.or(Json.toLong(opt(name)), fallback); }

    public String getString(String name) throws JSONException { return Json.requireText(get(name), name); }

    public String optString(String name) { return optString(name, ""); }

    public String optString(String name, String fallback) { return Json.or(Json.toText(opt(name)), fallback); }

    public JSONArray getJSONArray(String name) throws JSONException { return Json.require(JSONArray.class, get(name), name); }

    public JSONArray optJSONArray(String name) { return opt(name) instanceof JSONArray value ? value : null; }

    public JSONObject getJSONObject(String name) throws JSONException { return Json.require(JSONObject.class, get(name), name); }

    public JSONObject optJSONObject(String name) { return opt(name) instanceof JSONObject value ? value : null; }

    @Override
    public String toString() { return Json.compactText(this); }

    public String toString(int indent) throws JSONException { return new JSONStringer(indent).write(this).toString(); }
}
