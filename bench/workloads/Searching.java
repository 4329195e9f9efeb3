package workloads;

import java.text.BreakIterator;
import java.util.BitSet;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Breaking lines into words, indexing them, and finding the lines that have two prefixes. */
public class Searching implements Workload {
  private final String[] lines = new Inputs().text(40000).replace(" a", ", A").split("\n");

  private static BitSet linesWith(NavigableMap<String, BitSet> index, String prefix) {
    BitSet found = new BitSet();
    index.subMap(prefix, prefix + '~').values().forEach(found::or);
    return found;
  }

  public long run() {
    NavigableMap<String, BitSet> index = new TreeMap<>();
    BreakIterator words = BreakIterator.getWordInstance(Locale.ROOT);
    for (int line = 0; line < lines.length; line++) {
      words.setText(lines[line]);
      for (int start = words.first(), end; (end = words.next()) != BreakIterator.DONE; start = end) {
        if (!Character.isLetter(lines[line].codePointAt(start))) continue;
        index.computeIfAbsent(lines[line].substring(start, end).toLowerCase(Locale.ROOT), word -> new BitSet()).set(line);
      }
    }
    Inputs inputs = new Inputs();
    long sum = 0;
    for (int query = 0; query < 500; query++) {
      BitSet found = linesWith(index, inputs.word());
      found.and(linesWith(index, inputs.word()));
      sum += found.stream().limit(10).sum() + found.cardinality();
    }
    return sum;
  }
}
