package workloads;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.StringTokenizer;

/** Text through readers, writers, charsets, Base64 and URL encoding. */
public class Transcoding implements Workload {
  private final byte[] input = new Inputs().text(100000).replace("ul", "\u00fc\u0142").getBytes(StandardCharsets.UTF_8);

  public long run() throws Exception {
    BufferedReader reader = new BufferedReader(new InputStreamReader(new ByteArrayInputStream(input), "UTF-8"));
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    long sum = 0;
    try (Writer writer = new OutputStreamWriter(output, "UTF-16BE")) {
      for (String line; (line = reader.readLine()) != null; ) {
        sum += new StringTokenizer(line).countTokens();
        writer.write(URLDecoder.decode(URLEncoder.encode(line, "UTF-8"), "UTF-8"));
      }
    }
    return sum + java.util.Arrays.hashCode(Base64.getDecoder().decode(Base64.getEncoder().encode(output.toByteArray())));
  }
}
