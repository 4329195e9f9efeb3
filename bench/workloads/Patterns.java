package workloads;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Regular expressions and String.format: writing and reading a server's log. */
public class Patterns implements Workload {
  private final Pattern entry = Pattern.compile("^(\\d+(?:\\.\\d+){3}) \"(GET|POST) (/[a-z/]*)\" (\\d{3}) ([0-9a-f]+)$");
  private final Pattern vowels = Pattern.compile("[aeiou]+(?=[rn])");

  public long run() {
    Inputs inputs = new Inputs();
    long sum = 0;
    for (int i = 0; i < 8000; i++) {
      String line = String.format(
          Locale.ROOT, "10.0.%d.%d \"%s /%s/%s\" %d %06x", inputs.next(256), inputs.next(256),
          i % 5 == 0 ? "POST" : "GET", inputs.word(), inputs.word(), 200 + inputs.next(900), i);
      Matcher matcher = entry.matcher(line);
      if (matcher.find()) sum = sum * 31 + vowels.matcher(matcher.group(3)).replaceAll("<$0>").hashCode();
    }
    return sum;
  }
}
