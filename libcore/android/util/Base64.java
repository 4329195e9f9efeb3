package android.util;

import java.util.Arrays;

/** Unlike java.util's, it ends every line, the last included, and skips characters that are not of its alphabet. */
public class Base64 {
    public static final int DEFAULT = 0, NO_PADDING = 1, NO_WRAP = 2, CRLF = 4, URL_SAFE = 8, NO_CLOSE = 16;

    private static final String LETTERS_AND_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
    private static final String STANDARD = LETTERS_AND_DIGITS + "+/", WEB_SAFE = LETTERS_AND_DIGITS + "-_";
    private static final int BYTES_PER_LINE = 57;

    private Base64() {}

    private static String alphabet(int flags) { return (flags & URL_SAFE) == 0 ? STANDARD : WEB_SAFE; }

    public static byte[] decode(String text, int flags) { return decode(text.getBytes(), flags); }

    public static byte[] decode(byte[] input, int flags) { return decode(input, 0, input.length, flags); }

    public static byte[] decode(byte[] input, int offset, int length, int flags) {
        String alphabet = alphabet(flags);
        byte[] output = new byte[length / 4 * 3 + 2];
        int size = 0, bits = 0, digits = 0, padding = 0;
        for (int i = offset; i < offset + length; i++) {
            int digit = alphabet.indexOf(input[i] & 0xff);
            if (input[i] == '=') padding++;
            if (digit < 0) continue;
            if (padding > 0) throw new IllegalArgumentException("bad base-64");
            bits = bits << 6 | digit;
            if (digits++ % 4 != 0) output[size++] = (byte) (bits >> (-2 * digits & 6));
        }
        if (digits % 4 == 1 || (padding > 0 && padding != (-digits & 3))) throw new IllegalArgumentException("bad base-64");
        return Arrays.copyOf(output, size);
    }

    public static byte[] encode(byte[] input, int flags) { return encode(input, 0, input.length, flags); }

    public static byte[] encode(byte[] input, int offset, int length, int flags) { return encodeToString(input, offset, length, flags).getBytes(); }

    public static String encodeToString(byte[] input, int flags) { return encodeToString(input, 0, input.length, flags); }

    public static String encodeToString(byte[] input, int offset, int length, int flags) {
        String alphabet = alphabet(flags);
        StringBuilder text = new StringBuilder();
        for (int done = 0; done < length; ) {
            int count = Math.min(3, length - done), bits = 0;
            for (int i = 0; i < count; i++) bits |= (input[offset + done++] & 0xff) << (16 - 8 * i);
            for (int i = 0; i <= count; i++) text.append(alphabet.charAt(bits >> (18 - 6 * i) & 63));
            if ((flags & NO_PADDING) == 0) text.append("==", 0, 3 - count);
            boolean endsLine = done == length || done % BYTES_PER_LINE == 0;
            if (endsLine && (flags & NO_WRAP) == 0) text.append((flags & CRLF) == 0 ? "\n" : "\r\n");
        }
        return text.toString();
    }
}
