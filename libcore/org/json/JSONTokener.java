package org.json;

import java.util.HexFormat;

/** Lenient, as Android's is: it takes comments, bare and single-quoted strings, `=`, `;`, hexadecimal and octal. */
public class JSONTokener {
    private static final int END = -1;

    private final String text;
    private int at;

    public JSONTokener(String text) { this.text = text != null && text.startsWith("\ufeff") ? text.substring(1) : text; }

    public Object nextValue() throws JSONException {
        int first = peek();
        if (first == END) throw syntaxError("End of input");
        if (take('{')) return readObject();
        if (take('[')) return readArray();
        return first == '"' || first == '\'' ? nextString(next()) : readLiteral();
    }

    /** Skips white space and comments. */
    private int peek() throws JSONException {
        for (; more(); at++) {
            char c = text.charAt(at);
            if (text.startsWith("/*", at)) {
                if (text.indexOf("*/", at + 2) < 0) throw syntaxError("Unterminated comment");
                at = text.indexOf("*/", at + 2) + 1;
            } else if (c == '#' || text.startsWith("//", at)) {
                upTo("");
                at--;
            } else if (" \t\r\n".indexOf(c) < 0) {
                return c;
            }
        }
        return END;
    }

    private boolean take(char wanted) throws JSONException {
        boolean isThere = peek() == wanted;
        if (isThere) at++;
        return isThere;
    }

    /** Reads up to one of `stops`, or the end of the line. */
    private String upTo(String stops) {
        int start = at;
        while (more() && stops.indexOf(text.charAt(at)) < 0 && "\r\n".indexOf(text.charAt(at)) < 0) at++;
        return text.substring(start, at);
    }

    private JSONObject readObject() throws JSONException {
        JSONObject object = new JSONObject();
        if (take('}')) return object;
        do {
            Object name = nextValue();
            if (!(name instanceof String)) throw syntaxError("Names must be strings, but " + name + " is of type " + name.getClass().getName());
            if (!take(':') && !take('=')) throw syntaxError("Expected ':' after " + name);
            if (text.startsWith(">", at)) at++;
            object.put((String) name, nextValue());
        } while (take(',') || take(';'));
        if (!take('}')) throw unterminated("object");
        return object;
    }

    private JSONArray readArray() throws JSONException {
        JSONArray array = new JSONArray();
        if (take(']')) return array;
        do {
            if (peek() == END) throw unterminated("array");
            array.put(",;]".indexOf(peek()) >= 0 ? null : nextValue());
        } while (take(',') || take(';'));
        if (!take(']')) throw unterminated("array");
        return array;
    }

    private JSONException unterminated(String what) {
        next();
        return syntaxError("Unterminated " + what);
    }

    private Object readLiteral() throws JSONException {
        String word = upTo("{}[]/\\:,=;# \t\f");
        if (word.isEmpty()) throw syntaxError("Expected literal value");
        if (word.equalsIgnoreCase("null")) return JSONObject.NULL;
        if (Json.toBoolean(word) != null) return Json.toBoolean(word);
        try {
            boolean isHex = word.regionMatches(true, 0, "0x", 0, 2);
            long number = isHex ? Long.parseLong(word.substring(2), 16) : Long.parseLong(word, word.startsWith("0") ? 8 : 10);
            return number == (int) number ? (Object) (int) number : (Object) number;
        } catch (NumberFormatException e) {
            return Json.<Object>or(Json.toDouble(word), word);
        }
    }

    public String nextString(char quote) throws JSONException {
        StringBuilder string = new StringBuilder();
        while (more()) {
            char c = next();
            if (c == quote) return string.toString();
            string.append(c == '\\' ? readEscape() : c);
        }
        throw syntaxError("Unterminated string");
    }

    private char readEscape() throws JSONException {
        if (at + (text.startsWith("u", at) ? 5 : 1) > text.length()) throw syntaxError("Unterminated escape sequence");
        char c = next();
        if (c != 'u') return "tbnrf".indexOf(c) < 0 ? c : "\t\b\n\r\f".charAt("tbnrf".indexOf(c));
        String digits = next(4);
        if (!digits.chars().allMatch(HexFormat::isHexDigit)) throw syntaxError("Invalid escape sequence: " + digits);
        return (char) HexFormat.fromHexDigits(digits);
    }

    public boolean more() { return at < text.length(); }

    public char next() { return more() ? text.charAt(at++) : 0; }

    public char next(char expected) throws JSONException {
        char found = next();
        if (found != expected) throw syntaxError("Expected " + expected + " but was " + found);
        return found;
    }

    public String next(int length) throws JSONException {
        if (at + length > text.length()) throw syntaxError(length + " is out of bounds");
        return text.substring(at, at += length);
    }

    public char nextClean() throws JSONException { return peek() == END ? 0 : next(); }

    public String nextTo(String stops) { return upTo(stops).trim(); }

    public String nextTo(char stop) { return nextTo(String.valueOf(stop)); }

    public void skipPast(String passed) {
        int found = text.indexOf(passed, at);
        at = found < 0 ? text.length() : found + passed.length();
    }

    public char skipTo(char wanted) {
        if (text.indexOf(wanted, at) < 0) return 0;
        at = text.indexOf(wanted, at);
        return wanted;
    }

    public void back() { at = Math.max(0, at - 1); }

    public static int dehexchar(char digit) { return HexFormat.isHexDigit(digit) ? HexFormat.fromHexDigit(digit) : -1; }

    public JSONException syntaxError(String message) { return new JSONException(message + this); }

    @Override
    public String toString() { return " at character " + at + " of " + text; }
}
