package workloads;

import java.io.StringReader;
import java.net.URI;
import java.nio.file.Path;
import java.util.Properties;
import java.util.UUID;

/** Links from a properties file: resolving URIs, and naming a file for each. Nothing is opened. */
public class Addresses implements Workload {
  private final String links;

  public Addresses() {
    Inputs inputs = new Inputs();
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 12000; i++) {
      text.append("link.").append(i).append(" = ../").append(inputs.word()).append("/./").append(inputs.word());
      text.append("%20").append(i).append(".html?q=").append(inputs.word()).append('\n');
    }
    links = text.toString();
  }

  public long run() throws Exception {
    Properties properties = new Properties();
    properties.load(new StringReader(links));
    URI base = new URI("https://example.com/docs/guide/index.html");
    long sum = 0;
    for (String name : properties.stringPropertyNames()) {
      URI link = base.resolve(properties.getProperty(name));
      Path file = Path.of("mirror", link.getHost(), link.getPath()).normalize();
      sum += file.getFileName().toString().length() + UUID.nameUUIDFromBytes(link.toString().getBytes()).toString().hashCode();
    }
    return sum;
  }
}
