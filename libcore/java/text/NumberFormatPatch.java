package java.text;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import java.util.Locale;

/** Scanner and Formatter ask for this format, which in English does not take the locale providers to make. */
@Patch(NumberFormat.class)
final class NumberFormatPatch {
    @Original("getNumberInstance")
    private static native NumberFormat askProviders(Locale locale);

    @Replace
    public static NumberFormat getNumberInstance(Locale locale) {
        return DecimalFormatSymbolsPatch.isPlainEnglish(locale)
                ? new DecimalFormat("#,##0.###", new DecimalFormatSymbols(locale))
                : askProviders(locale);
    }
}
