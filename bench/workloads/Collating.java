package workloads;

import java.text.CollationKey;
import java.text.Collator;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Scanner;
import java.util.TreeSet;

/** An index of accented words: scanning, normalising, and sorting as a dictionary does. */
public class Collating implements Workload {
  private final String text = new Inputs().text(25000).replace("re", "r\u00e9").replace("ul", "\u00dcl");

  public long run() {
    Collator collator = Collator.getInstance(Locale.ROOT);
    TreeSet<CollationKey> index = new TreeSet<>();
    for (Scanner words = new Scanner(text); words.hasNext(); ) {
      index.add(collator.getCollationKey(Normalizer.normalize(words.next(), Normalizer.Form.NFD)));
    }
    long sum = 0;
    for (CollationKey key : index) sum = 31 * sum + Normalizer.normalize(key.getSourceString(), Normalizer.Form.NFC).hashCode();
    return sum;
  }
}
