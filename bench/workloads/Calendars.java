package workloads;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAdjusters;

/** java.time: moving meetings between zones, and writing and reading them. */
public class Calendars implements Workload {
  private final ZoneId[] zones = {ZoneId.of("Europe/Paris"), ZoneId.of("America/Chicago"), ZoneId.of("Asia/Kolkata")};

  public long run() {
    ZonedDateTime meeting = ZonedDateTime.of(2001, 3, 4, 9, 30, 0, 0, zones[0]);
    long sum = 0;
    for (int i = 0; i < 12000; i++) {
      ZonedDateTime next = meeting.plusHours(17).withZoneSameInstant(zones[i % zones.length]);
      if (i % 50 == 0) next = next.with(TemporalAdjusters.next(DayOfWeek.MONDAY));
      String text = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(next);
      sum += Duration.between(meeting, ZonedDateTime.parse(text)).toMinutes() + text.hashCode();
      meeting = next;
    }
    return sum;
  }
}
