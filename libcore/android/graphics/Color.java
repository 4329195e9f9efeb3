package android.graphics;

import java.util.HexFormat;
import java.util.Locale;

/** Colours packed in an int, alpha first. */
public class Color {
    public static final int BLACK = 0xff000000, WHITE = 0xffffffff, TRANSPARENT = 0;

    private static final String NAMES = " black 000000 darkgray 444444 darkgrey 444444 gray 888888 grey 888888 lightgray cccccc"
            + " lightgrey cccccc white ffffff red ff0000 green 00ff00 blue 0000ff yellow ffff00 cyan 00ffff magenta ff00ff"
            + " aqua 00ffff fuchsia ff00ff lime 00ff00 maroon 800000 navy 000080 olive 808000 purple 800080 silver c0c0c0"
            + " teal 008080";

    public static int alpha(int color) { return color >>> 24; }

    public static int red(int color) { return color >> 16 & 0xff; }

    public static int green(int color) { return color >> 8 & 0xff; }

    public static int blue(int color) { return color & 0xff; }

    public static int rgb(int red, int green, int blue) { return argb(0xff, red, green, blue); }

    public static int argb(int alpha, int red, int green, int blue) { return alpha << 24 | red << 16 | green << 8 | blue; }

    public static int parseColor(String text) {
        if (text.startsWith("#") && (text.length() == 7 || text.length() == 9)) {
            return (int) Long.parseLong(text.substring(1), 16) | (text.length() == 7 ? BLACK : 0);
        }
        int at = NAMES.indexOf(" " + text.toLowerCase(Locale.ROOT) + " ");
        if (at < 0 || !text.matches("(?i)[a-z]*[g-z][a-z]*")) throw new IllegalArgumentException("Unknown color");
        return BLACK | HexFormat.fromHexDigits(NAMES, at + text.length() + 2, at + text.length() + 8);
    }
}
