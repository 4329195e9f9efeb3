package java.text;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import java.util.Locale;

/** Spares the first formatted number the loading of java.util.stream and, in English, of the locale providers. */
@Patch(DecimalFormatSymbols.class)
final class DecimalFormatSymbolsPatch {
    @Shadow private Locale locale;
    @Shadow private char zeroDigit, digit, patternSeparator, percent, perMill, minusSign, exponential;
    @Shadow private char decimalSeparator, groupingSeparator, monetarySeparator, monetaryGroupingSeparator;
    @Shadow private String percentText, perMillText, minusSignText, exponentialSeparator, infinity, NaN;

    /** Whether the locale writes numbers as CLDR's root does, and no other provider has been put in front. */
    static boolean isPlainEnglish(Locale locale) {
        return (locale.equals(Locale.US) || locale.equals(Locale.ENGLISH) || locale.equals(Locale.ROOT))
                && System.getProperty("java.locale.providers") == null;
    }

    @Original("getInstance")
    private static native DecimalFormatSymbols askProviders(Locale locale);

    @Replace
    public static DecimalFormatSymbols getInstance(Locale locale) {
        return isPlainEnglish(locale) ? new DecimalFormatSymbols(locale) : askProviders(locale);
    }

    @Original("initialize")
    private native void initializeFromResources(Locale locale);

    @Replace
    private void initialize(Locale locale) {
        if (!isPlainEnglish(locale)) {
            initializeFromResources(locale);
            return;
        }
        this.locale = locale;
        zeroDigit = '0';
        digit = '#';
        patternSeparator = ';';
        decimalSeparator = monetarySeparator = '.';
        groupingSeparator = monetaryGroupingSeparator = ',';
        percentText = String.valueOf(percent = '%');
        perMillText = String.valueOf(perMill = '\u2030');
        minusSignText = String.valueOf(minusSign = '-');
        exponentialSeparator = String.valueOf(exponential = 'E');
        infinity = "\u221e";
        NaN = "NaN";
    }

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
