package workloads;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.format.DateTimeFormatter.RFC_1123_DATE_TIME;

import java.io.BufferedReader;
import java.io.StringReader;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reading the headers and bodies of messages, and filing them by the domains that they go to. */
public class Mail implements Workload {
  private static final Pattern ADDRESS = Pattern.compile("<([\\w.]+)@([\\w.]+)>");
  private final List<String> messages = new ArrayList<>();

  public Mail() {
    Inputs inputs = new Inputs();
    for (int i = 0; i < 6000; i++) {
      StringBuilder text = new StringBuilder("TO: ");
      for (int k = inputs.next(3); k >= 0; k--) text.append(String.format("<%s@%s.Example>, ", inputs.word(), inputs.word()));
      text.append("\r\nDate: ").append(RFC_1123_DATE_TIME.format(Instant.ofEpochSecond(inputs.next(1 << 30)).atOffset(ZoneOffset.ofHours(i % 9))));
      text.append("\r\nSubject: ").append(inputs.text(5)).append("\r\nContent-Transfer-Encoding: base64\r\n\r\n");
      messages.add(text.append(Base64.getMimeEncoder().encodeToString(inputs.text(40).getBytes(UTF_8))).toString());
    }
  }

  public long run() throws Exception {
    Map<String, List<String>> subjects = new HashMap<>();
    long sum = 0;
    for (String message : messages) {
      BufferedReader reader = new BufferedReader(new StringReader(message), 512);
      Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      for (String line; !(line = reader.readLine()).isEmpty(); ) {
        String[] parts = line.split(":", 2);
        headers.put(parts[0], parts[1].trim());
      }
      sum += ZonedDateTime.parse(headers.get("date"), RFC_1123_DATE_TIME).toEpochSecond();
      sum += new String(Base64.getDecoder().decode(reader.lines().collect(Collectors.joining())), UTF_8).lastIndexOf("tor");
      for (Matcher to = ADDRESS.matcher(headers.get("to")); to.find(); ) {
        subjects.computeIfAbsent(to.group(2).toLowerCase(Locale.ROOT), domain -> new ArrayList<>()).add(headers.get("subject"));
      }
    }
    return sum + subjects.hashCode();
  }
}
