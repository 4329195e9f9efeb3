package workloads;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;

/** Recording what sensors measure, reading it back, and reporting on each quantity by the hour. */
public class Readings implements Workload {
  private enum Quantity { TEMPERATURE, PRESSURE, HUMIDITY, WIND }

  private static final int COUNT = 80000;
  private final String[] stations = new Inputs().text(12).split("\\s");

  private byte[] recording() throws Exception {
    Random random = new Random(1);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      for (int i = 0; i < COUNT; i++) {
        out.writeUTF(stations[random.nextInt(stations.length)]);
        out.writeUTF(Quantity.values()[random.nextInt(4)].name());
        out.writeLong(1500000000000L + 2000L * i);
        out.writeDouble(50 + 10 * random.nextGaussian());
      }
    }
    return bytes.toByteArray();
  }

  public long run() throws Exception {
    Map<String, Map<Quantity, SortedMap<Instant, DoubleSummaryStatistics>>> all = new HashMap<>();
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(recording()));
    while (in.available() > 0) {
      all.computeIfAbsent(in.readUTF(), station -> new EnumMap<>(Quantity.class))
          .computeIfAbsent(Quantity.valueOf(in.readUTF()), quantity -> new TreeMap<>())
          .computeIfAbsent(Instant.ofEpochMilli(in.readLong()).truncatedTo(ChronoUnit.HOURS), hour -> new DoubleSummaryStatistics())
          .accept(in.readDouble());
    }
    StringBuilder report = new StringBuilder();
    all.forEach((station, quantities) -> quantities.forEach((quantity, hours) -> hours.forEach((hour, values) ->
        report.append(String.format(Locale.ROOT, "%s %s %s %.2f %.1f%n", station, quantity, hour, values.getAverage(), values.getMax())))));
    return report.toString().hashCode();
  }
}
