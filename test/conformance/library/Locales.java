package library;

import static support.Out.show;

import java.nio.charset.Charset;
import java.text.*;
import java.time.*;
import java.util.*;

/** What the library reads from its data files. */
public class Locales {
  static String encoded(String charset) {
    return HexFormat.of().formatHex("é日€".getBytes(Charset.forName(charset)));
  }

  public static void main(String[] args) {
    show(encoded("UTF-16"), encoded("windows-1252"), encoded("Shift_JIS"), encoded("GB18030"), encoded("IBM037"));
    // expect: feff00e965e520ac e93f80 3f93fa3f a8a6c8d5a2e3 513f3f
    show(Instant.parse("2021-03-28T01:30:00Z").atZone(ZoneId.of("Europe/Paris")));
    // expect: 2021-03-28T03:30+02:00[Europe/Paris]
    show(TimeZone.getTimeZone("Asia/Kolkata").getRawOffset(), ZoneId.systemDefault() != null); // expect: 19800000 true
    SimpleDateFormat format = new SimpleDateFormat("EEE d MMM yyyy HH:mm zzz", Locale.US);
    format.setTimeZone(TimeZone.getTimeZone("America/New_York"));
    show(format.format(new Date(1_000_000_000_000L)), Currency.getInstance(Locale.JAPAN));
    // expect: Sat 8 Sep 2001 21:46 EDT JPY
    show(NumberFormat.getCurrencyInstance(Locale.US).format(1234.5), String.format(Locale.US, "%,.2f", 1e6));
    // expect: $1,234.50 1,000,000.00
    show(Normalizer.normalize("é", Normalizer.Form.NFD).length(), Collator.getInstance(Locale.US).compare("a", "B"));
    // expect: 2 -1
    show(String.format(Locale.GERMANY, "%,.1f", 1234.5), new DecimalFormatSymbols(new Locale("he")).getMinusSign());
    // expect: 1.234,5 -
    BreakIterator words = BreakIterator.getWordInstance(Locale.US);
    words.setText("one two");
    show(words.next(), words.next()); // expect: 3 4
  }
}
