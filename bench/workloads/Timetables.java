package workloads;

import java.text.DateFormat;
import java.text.SimpleDateFormat;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collections;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;

/** Departures on working days, with the older Calendar and date formats that Android's apps use. */
public class Timetables implements Workload {
  public long run() throws Exception {
    TimeZone zone = TimeZone.getTimeZone("Europe/Berlin");
    DateFormat format = new SimpleDateFormat("EEE, d MMM yyyy HH:mm", Locale.US);
    format.setTimeZone(zone);
    Calendar calendar = new GregorianCalendar(zone, Locale.US);
    calendar.setTimeInMillis(1_600_000_000_000L);
    Inputs inputs = new Inputs();
    List<Date> departures = new ArrayList<>();
    while (departures.size() < 15000) {
      calendar.add(Calendar.MINUTE, 1 + inputs.next(200));
      if (calendar.get(Calendar.DAY_OF_WEEK) == Calendar.SATURDAY) calendar.add(Calendar.DATE, 2);
      departures.add(format.parse(format.format(calendar.getTime())));
    }
    Collections.sort(departures);
    long sum = 0;
    for (int i = 0; i < 15000; i++) sum += Collections.binarySearch(departures, new Date(1_600_000_000_000L + i * 7_000_000L));
    return sum;
  }
}
