package java.text;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

/** Spares the first formatted number the loading of java.util.stream. */
@Patch(DecimalFormatSymbols.class)
final class DecimalFormatSymbolsPatch {
    @Replace
    private char findNonFormatChar(String symbol, char fallback) {
        for (char c : symbol.toCharArray()) {
            // The per mille sign is in every locale, and asking about it would load the tables of a whole plane.
            if (c == '\u2030' || Character.getType(c) != Character.FORMAT) {
                return c;
            }
        }
        return fallback;
    }
}
