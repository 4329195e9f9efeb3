package workloads;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;

/** An invoice: money in BigDecimal, and the library's three ways to print a number. */
public class Formatting implements Workload {
  public long run() {
    Inputs inputs = new Inputs();
    DecimalFormat grouped = new DecimalFormat("#,##0.00", DecimalFormatSymbols.getInstance(Locale.ROOT));
    BigDecimal rate = new BigDecimal("1.075"), total = BigDecimal.ZERO;
    long sum = 0;
    for (int i = 0; i < 12000; i++) {
      BigDecimal price = BigDecimal.valueOf(inputs.next(1000000), 2).multiply(rate).setScale(2, RoundingMode.HALF_EVEN);
      total = total.add(price);
      String line = String.format(Locale.ROOT, "%5d %-12s %10.2f", i, inputs.word(), price) + grouped.format(total);
      sum += line.hashCode() + (long) Double.parseDouble(Double.toString(price.doubleValue() / 3));
    }
    return sum;
  }
}
