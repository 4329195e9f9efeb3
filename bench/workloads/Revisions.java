package workloads;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Editing a text again and again, and writing the difference between each revision and the next. */
public class Revisions implements Workload {
  private final String original = new Inputs().text(4800);

  /** Splits both texts at a line that they share, and compares what lies on either side. */
  private static void compare(List<String> before, List<String> after, PrintWriter out) {
    if (before.equals(after)) return;
    Map<String, Integer> places = new HashMap<>();
    for (String line : after) places.putIfAbsent(line, places.size());
    for (int i = before.size() / 2; i < before.size(); i++) {
      if (!places.containsKey(before.get(i))) continue;
      int j = after.indexOf(before.get(i));
      compare(before.subList(0, i), after.subList(0, j), out);
      compare(before.subList(i + 1, before.size()), after.subList(j + 1, after.size()), out);
      return;
    }
    out.printf("@@ -%d +%d @@%n", before.size(), after.size());
    before.forEach(line -> out.println("-" + line));
    after.forEach(line -> out.println("+" + line));
  }

  public long run() {
    Inputs inputs = new Inputs();
    String text = original;
    long sum = 0;
    for (int revision = 0; revision < 150; revision++) {
      List<String> before = Arrays.asList(text.split("\n")), after = new ArrayList<>(before);
      for (int edit = 0; edit < 4; edit++) {
        int at = inputs.next(after.size() - 1);
        after.set(at, after.get(at).replaceFirst("\\w+", inputs.word()));
        after.add(inputs.next(after.size()), inputs.text(11));
        after.remove(inputs.next(after.size()));
        Collections.swap(after, at, at + 1);
      }
      StringWriter patch = new StringWriter();
      compare(before, after, new PrintWriter(patch));
      sum += patch.toString().hashCode();
      text = String.join("\n", after);
    }
    return sum;
  }
}
