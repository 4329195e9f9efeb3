package workloads;

import java.util.Locale;

/** Splitting, searching, comparing, building and converting text. */
public class Strings implements Workload {
  private final String text = new Inputs().text(120000);

  public long run() {
    long sum = 0;
    int number = 0;
    for (String line : text.split("\n")) {
      StringBuilder row = new StringBuilder();
      String previous = "";
      for (String word : line.split(" ")) {
        if (word.startsWith("da") || word.compareTo(previous) < 0) row.append(word.toUpperCase(Locale.ROOT));
        else row.append(Character.toUpperCase(word.charAt(0))).append(word.substring(1));
        row.append(word.equals(previous) ? '=' : ',');
        previous = word;
      }
      String record = ++number + ":" + row.toString().replace("tor", "TOR") + ":" + line.indexOf("vik");
      for (int i = 0; i < record.length(); i++) if (record.charAt(i) == ',') sum++;
      sum = sum * 31 + record.hashCode() + Integer.parseInt(record.substring(0, record.indexOf(':')));
    }
    return sum;
  }
}
