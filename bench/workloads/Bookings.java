package workloads;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Booking rooms where they are free, and adding up how long each is in use. */
public class Bookings implements Workload {
  public long run() {
    Inputs inputs = new Inputs();
    Instant opening = Instant.parse("2024-01-01T08:00:00Z");
    Map<String, NavigableMap<Instant, Instant>> rooms = new HashMap<>();
    long sum = 0;
    for (int i = 0; i < 60000; i++) {
      NavigableMap<Instant, Instant> booked = rooms.computeIfAbsent("room " + inputs.next(40), room -> new TreeMap<>());
      Instant start = opening.plus(inputs.next(200000), ChronoUnit.MINUTES).truncatedTo(ChronoUnit.HOURS);
      Instant end = start.plus(Duration.ofMinutes(30 + inputs.next(150)));
      Map.Entry<Instant, Instant> before = booked.lowerEntry(end);
      if (before == null || !before.getValue().isAfter(start)) booked.put(start, end);
      else sum += booked.subMap(start, end.plus(Duration.ofDays(1))).size();
    }
    for (NavigableMap<Instant, Instant> booked : rooms.values()) {
      sum += booked.entrySet().stream().map(slot -> Duration.between(slot.getKey(), slot.getValue())).reduce(Duration.ZERO, Duration::plus).toMinutes();
    }
    return sum;
  }
}
