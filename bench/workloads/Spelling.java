package workloads;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Correcting each misspelt word to the commonest known word that is one edit away. */
public class Spelling implements Workload {
  private final String[] words = new Inputs().text(20000).split("\\s");

  private static Set<String> edits(String word) {
    Set<String> edits = new HashSet<>();
    for (int i = 0; i < word.length(); i++) {
      String head = word.substring(0, i), tail = word.substring(i + 1);
      edits.add(head + tail);
      if (!tail.isEmpty()) edits.add(head + tail.charAt(0) + word.charAt(i) + tail.substring(1));
      for (char letter = 'a'; letter <= 'z'; letter++) {
        edits.add(head + letter + tail);
        edits.add(new StringBuilder(word).insert(i, letter).toString());
      }
    }
    return edits;
  }

  public long run() {
    Map<String, Long> counts = Arrays.stream(words).collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    Comparator<String> likelihood = Comparator.<String, Long>comparing(counts::get).thenComparing(Comparator.reverseOrder());
    Inputs inputs = new Inputs();
    long sum = 0;
    for (int i = 0; i < 1000; i++) {
      char[] letters = words[i].toCharArray();
      letters[inputs.next(letters.length)] = (char) ('a' + inputs.next(26));
      String typed = String.valueOf(letters);
      sum += edits(typed).stream().filter(counts::containsKey).max(likelihood).orElse(typed).hashCode();
    }
    return sum;
  }
}
