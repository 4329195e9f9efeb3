package workloads;

import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Filling in a form letter, then wrapping and indenting its lines. */
public class Templates implements Workload {
  private static final Pattern FIELD = Pattern.compile("\\$\\{(?<name>\\w+)}");
  private static final String LETTER = "Dear ${name},\n  your order of ${count} ${item} has left ${town} and will be with you soon.  \n";
  private final String[] words = new Inputs().text(10002).split("\\s");

  public long run() {
    long sum = 0;
    for (int i = 2; i < words.length; i++) {
      Map<String, Object> values = new HashMap<>(Map.of("name", words[i], "item", words[i - 1], "town", words[i - 2]));
      values.put("count", i);
      String letter = FIELD.matcher(LETTER).replaceAll(field -> Matcher.quoteReplacement(String.valueOf(values.get(field.group(1)))));
      StringJoiner page = new StringJoiner("\n", "-".repeat(40) + "\n", "\n");
      letter.lines().map(String::strip).forEach(line -> {
        int cut = line.length() > 40 ? line.lastIndexOf(' ', 40) : line.length();
        page.add(line.substring(0, cut)).add(line.substring(cut).stripLeading());
      });
      sum = 31 * sum + page.toString().hashCode();
    }
    return sum;
  }
}
