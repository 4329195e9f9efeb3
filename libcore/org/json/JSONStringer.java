package org.json;

import java.util.HexFormat;

public class JSONStringer {
    private final StringBuilder out = new StringBuilder();
    /** The closing bracket of each container that is open, innermost last. */
    private final StringBuilder open = new StringBuilder();
    private final int indent;
    private boolean isContainerEmpty;
    private boolean isAfterKey;

    public JSONStringer() { this(-1); }

    JSONStringer(int indent) { this.indent = indent; }

    public JSONStringer array() throws JSONException { return begin('[', ']'); }

    public JSONStringer endArray() throws JSONException { return end(']'); }

    public JSONStringer object() throws JSONException { return begin('{', '}'); }

    public JSONStringer endObject() throws JSONException { return end('}'); }

    public JSONStringer key(String name) throws JSONException {
        if (name == null) throw new JSONException("Names must be non-null");
        check(isIn('}') && !isAfterKey);
        separate();
        out.append(quote(name)).append(indent < 0 ? ":" : ": ");
        isAfterKey = true;
        return this;
    }

    public JSONStringer value(boolean value) throws JSONException { return value((Object) value); }

    public JSONStringer value(double value) throws JSONException { return value((Object) value); }

    public JSONStringer value(long value) throws JSONException { return value((Object) value); }

    public JSONStringer value(Object value) throws JSONException {
        check(!open.isEmpty());
        return write(value);
    }

    JSONStringer write(Object value) throws JSONException {
        if (value instanceof JSONArray array) {
            array();
            for (int i = 0; i < array.length(); i++) write(array.opt(i));
            return endArray();
        }
        if (value instanceof JSONObject object) {
            object();
            for (String name : object.keySet()) key(name).write(object.opt(name));
            return endObject();
        }
        startValue();
        if (value instanceof Number number) out.append(JSONObject.numberToString(number));
        else out.append(value instanceof Boolean || JSONObject.NULL.equals(value) ? String.valueOf(value) : quote(value.toString()));
        return this;
    }

    private boolean isIn(char closer) { return !open.isEmpty() && open.charAt(open.length() - 1) == closer; }

    private static void check(boolean isWellNested) throws JSONException {
        if (!isWellNested) throw new JSONException("Nesting problem");
    }

    private void breakLine() {
        if (indent >= 0) out.append('\n').append(" ".repeat(indent * open.length()));
    }

    private void separate() {
        if (!isContainerEmpty) out.append(',');
        isContainerEmpty = false;
        breakLine();
    }

    private void startValue() throws JSONException {
        if (isIn(']')) separate();
        else check(isAfterKey || out.isEmpty());
        isAfterKey = false;
    }

    private JSONStringer begin(char opener, char closer) throws JSONException {
        startValue();
        out.append(opener);
        open.append(closer);
        isContainerEmpty = true;
        return this;
    }

    private JSONStringer end(char closer) throws JSONException {
        check(isIn(closer) && !isAfterKey);
        open.setLength(open.length() - 1);
        if (!isContainerEmpty) breakLine();
        out.append(closer);
        isContainerEmpty = false;
        return this;
    }

    static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (char c : text.toCharArray()) {
            int escape = "\"\\/\t\b\n\r\f".indexOf(c);
            if (escape >= 0) quoted.append('\\').append("\"\\/tbnrf".charAt(escape));
            else if (c < ' ') quoted.append("\\u").append(HexFormat.of().toHexDigits(c));
            else quoted.append(c);
        }
        return quoted.append('"').toString();
    }

    @Override
    public String toString() { return out.isEmpty() ? null : out.toString(); }
}
