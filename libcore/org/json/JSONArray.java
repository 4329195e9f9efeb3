package org.json;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;

public class JSONArray {
    private final List<Object> values = new ArrayList<>();

    public JSONArray() {}

    public JSONArray(Collection<?> source) {
        if (source != null) source.forEach(value -> put(JSONObject.wrap(value)));
    }

    public JSONArray(String text) throws JSONException { this(new JSONTokener(text)); }

    public JSONArray(JSONTokener tokener) throws JSONException {
        values.addAll(Json.require(JSONArray.class, tokener.nextValue(), null).values);
    }

    public JSONArray(Object array) throws JSONException {
        if (!array.getClass().isArray()) throw new JSONException("Not a primitive array: " + array.getClass());
        for (int i = 0; i < Array.getLength(array); i++) put(JSONObject.wrap(Array.get(array, i)));
    }

    public int length() { return values.size(); }

    public JSONArray put(boolean value) { return put((Object) value); }

    public JSONArray put(int index, boolean value) throws JSONException { return put(index, (Object) value); }

    public JSONArray put(double value) throws JSONException { return put(Json.finite(value)); }

    public JSONArray put(int index, double value) throws JSONException { return put(index, (Object) value); }

    public JSONArray put(int value) { return put((Object) value); }

    public JSONArray put(int index, int value) throws JSONException { return put(index, (Object) value); }

    public JSONArray put(long value) { return put((Object) value); }

    public JSONArray put(int index, long value) throws JSONException { return put(index, (Object) value); }

    public JSONArray put(Object value) {
        values.add(value);
        return this;
    }

    public JSONArray put(int index, Object value) throws JSONException {
        Json.finite(value);
        while (values.size() <= index) values.add(null);
        values.set(index, value);
        return this;
    }

    public boolean isNull(int index) { return JSONObject.NULL.equals(opt(index)); }

    public Object get(int index) throws JSONException {
        if (index < 0 || index >= length()) throw new JSONException("Index " + index + " out of range [0.." + length() + ")");
        if (opt(index) == null) throw new JSONException("Value at " + index + " is null.");
        return opt(index);
    }

    public Object opt(int index) { return index < 0 || index >= length() ? null : values.get(index); }

    public Object remove(int index) { return index < 0 || index >= length() ? null : values.remove(index); }

    public JSONObject toJSONObject(JSONArray names) throws JSONException {
        JSONObject object = new JSONObject();
        int count = Math.min(names.length(), length());
        for (int i = 0; i < count; i++) object.put(Json.toText(names.opt(i)), opt(i));
        return count == 0 ? null : object;
    }

    public String join(String separator) throws JSONException {
        StringJoiner joined = new StringJoiner(separator);
        for (Object value : values) joined.add(new JSONStringer().write(value).toString());
        return joined.toString();
    }

    @Override
    public boolean equals(Object other) { return other instanceof JSONArray array && array.values.equals(values); }

    @Override
    public int hashCode() { return values.hashCode(); }

    public boolean getBoolean(int index) throws JSONException { return Json.requireBoolean(get(index), index); }

    public boolean optBoolean(int index) { return optBoolean(index, false); }

    public boolean optBoolean(int index, boolean fallback) { return Json.or(Json.toBoolean(opt(index)), fallback); }

    public double getDouble(int index) throws JSONException { return Json.requireDouble(get(index), index); }

    public double optDouble(int index) { return optDouble(index, Double.NaN); }

    public double optDouble(int index, double fallback) { return Json.or(Json.toDouble(opt(index)), fallback); }

    public int getInt(int index) throws JSONException { return Json.requireInt(get(index), index); }

    public int optInt(int index) { return optInt(index, 0); }

    public int optInt(int index, int fallback) { return Json.or(Json.toInt(opt(index)), fallback); }

    public long getLong(int index) throws JSONException { return Json.requireLong(get(index), index); }

    public long optLong(int index) { return optLong(index, 0); }

    public long optLong(int index, long fallback) { return Json.or(Json.toLong(opt(index)), fallback); }

    public String getString(int index) throws JSONException { return Json.requireText(get(index), index); }

    public String optString(int index) { return optString(index, ""); }

    public String optString(int index, String fallback) { return Json.or(Json.toText(opt(index)), fallback); }

    public JSONArray getJSONArray(int index) throws JSONException { return Json.require(JSONArray.class, get(index), index); }

    public JSONArray optJSONArray(int index) { return opt(index) instanceof JSONArray value ? value : null; }

    public JSONObject getJSONObject(int index) throws JSONException { return Json.require(JSONObject.class, get(index), index); }

    public JSONObject optJSONObject(int index) { return opt(index) instanceof JSONObject value ? value : null; }

    @Override
    public String toString() { return Json.compactText(this); }

    public String toString(int indent) throws JSONException { return new JSONStringer(indent).write(this).toString(); }
}
