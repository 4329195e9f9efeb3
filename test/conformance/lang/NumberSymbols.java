package lang;

import static support.Attempt.show;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.util.List;
import java.util.Locale;

/** English symbols are built in; those of other locales come from the JDK's resources. */
public class NumberSymbols {
    static List<Object> parts(DecimalFormatSymbols s) {
        return List.of(s.getZeroDigit(), s.getDigit(), s.getPatternSeparator(), s.getDecimalSeparator(),
                s.getGroupingSeparator(), s.getMonetaryDecimalSeparator(), s.getMonetaryGroupingSeparator(), s.getPercent(),
                s.getPerMill(), s.getMinusSign(), s.getExponentSeparator(), s.getInfinity(), s.getNaN());
    }

    public static void main(String[] args) {
        for (Locale locale : List.of(Locale.ROOT, Locale.ENGLISH, Locale.US)) {
            // An extension takes a locale down the general path, and changes nothing else.
            Locale general = new Locale.Builder().setLocale(locale).setExtension('x', "any").build();
            DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(locale);
            DecimalFormat format = (DecimalFormat) NumberFormat.getNumberInstance(locale);
            show(() -> parts(symbols).equals(parts(DecimalFormatSymbols.getInstance(general))) + " "
                    + format.toPattern().equals(((DecimalFormat) NumberFormat.getNumberInstance(general)).toPattern()) + " "
                    + format.format(-1234.56789) + " " + symbols.getInternationalCurrencySymbol() + " " + symbols.getCurrencySymbol());
        }
        // expect: true true -1,234.568 XXX ¤
        // expect: true true -1,234.568 XXX ¤
        // expect: true true -1,234.568 USD $
        show(() -> String.format(Locale.GERMANY, "%,.2f", 1234.5)); // expect: 1.234,50
        show(() -> java.time.DayOfWeek.MONDAY.getDisplayName(java.time.format.TextStyle.FULL, Locale.FRANCE)); // expect: lundi
    }
}
