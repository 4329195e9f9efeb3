package workloads;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Map;
import java.util.TreeMap;

/** Reading payments as CSV, and writing each month's totals by payee. */
public class Ledgers implements Workload {
  private final String csv;

  public Ledgers() {
    Inputs inputs = new Inputs();
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 30000; i++) {
      text.append(LocalDate.ofEpochDay(19000 + inputs.next(400))).append(", ").append(inputs.word()).append(", ");
      text.append(BigDecimal.valueOf(inputs.next(200000) - 50000, 2)).append('\n');
    }
    csv = text.toString();
  }

  public long run() throws Exception {
    Map<YearMonth, Map<String, BigDecimal>> months = new TreeMap<>();
    BufferedReader reader = new BufferedReader(new StringReader(csv));
    for (String line; (line = reader.readLine()) != null; ) {
      String[] fields = line.split(",");
      months.computeIfAbsent(YearMonth.from(LocalDate.parse(fields[0])), month -> new TreeMap<>())
          .merge(fields[1].trim(), new BigDecimal(fields[2].trim()), BigDecimal::add);
    }
    StringWriter report = new StringWriter();
    PrintWriter out = new PrintWriter(report);
    months.forEach((month, totals) -> totals.forEach((payee, total) -> out.println(month + "\t" + payee + "\t" + total)));
    return report.toString().hashCode();
  }
}
