package android.text;

import java.util.Arrays;
import java.util.Iterator;
import java.util.StringJoiner;
import java.util.regex.Pattern;

public class TextUtils {
    private TextUtils() {}

    public static boolean isEmpty(CharSequence text) { return text == null || text.length() == 0; }

    public static boolean equals(CharSequence one, CharSequence other) {
        return one == null || other == null ? one == other : CharSequence.compare(one, other) == 0;
    }

    public static boolean isDigitsOnly(CharSequence text) { return text.codePoints().allMatch(Character::isDigit); }

    public static int getTrimmedLength(CharSequence text) { return text.toString().trim().length(); }

    public static String join(CharSequence delimiter, Object[] tokens) { return join(delimiter, Arrays.asList(tokens)); }

    public static String join(CharSequence delimiter, Iterable<?> tokens) {
        StringJoiner joined = new StringJoiner(delimiter);
        for (Object token : tokens) joined.add(String.valueOf(token));
        return joined.toString();
    }

    public static String[] split(String text, String expression) { return split(text, Pattern.compile(expression)); }

    public static String[] split(String text, Pattern pattern) { return text.isEmpty() ? new String[0] : pattern.split(text, -1); }

    public static CharSequence concat(CharSequence... pieces) { return pieces.length == 1 ? pieces[0] : join("", pieces); }

    public static String substring(CharSequence text, int start, int end) { return text.subSequence(start, end).toString(); }

    public static void getChars(CharSequence text, int start, int end, char[] into, int at) { text.toString().getChars(start, end, into, at); }

    public static int indexOf(CharSequence text, char wanted) { return indexOf(text, wanted, 0); }

    public static int indexOf(CharSequence text, char wanted, int start) { return text.toString().indexOf(wanted, start); }

    public static int indexOf(CharSequence text, CharSequence wanted) { return indexOf(text, wanted, 0); }

    public static int indexOf(CharSequence text, CharSequence wanted, int start) { return text.toString().indexOf(wanted.toString(), start); }

    public static int lastIndexOf(CharSequence text, char wanted) { return text.toString().lastIndexOf(wanted); }

    public static boolean regionMatches(CharSequence one, int oneStart, CharSequence other, int otherStart, int length) {
        return one.toString().regionMatches(oneStart, other.toString(), otherStart, length);
    }

    public static CharSequence stringOrSpannedString(CharSequence text) { return text == null ? null : text.toString(); }

    public static String htmlEncode(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("'", "&#39;").replace("\"", "&quot;");
    }

    public interface StringSplitter extends Iterable<String> {
        void setString(String text);
    }

    /** A delimiter at the very end starts no further piece. */
    public static class SimpleStringSplitter implements StringSplitter, Iterator<String> {
        private final char delimiter;
        private String text = "";
        private int at;

        public SimpleStringSplitter(char delimiter) { this.delimiter = delimiter; }

        @Override
        public void setString(String text) {
            this.text = text;
            at = 0;
        }

        @Override
        public Iterator<String> iterator() { return this; }

        @Override
        public boolean hasNext() { return at < text.length(); }

        @Override
        public String next() {
            int found = text.indexOf(delimiter, at);
            String piece = text.substring(at, found < 0 ? text.length() : found);
            at += piece.length() + 1;
            return piece;
        }
    }
}
