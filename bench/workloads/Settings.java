package workloads;

import java.io.StringReader;
import java.io.StringWriter;
import java.text.MessageFormat;
import java.util.Locale;
import java.util.Properties;
import java.util.TreeSet;

/** Saving translated messages as properties, loading them over defaults, and filling each one in. */
public class Settings implements Workload {
  private final Properties messages = new Properties();

  public Settings() {
    Inputs inputs = new Inputs();
    for (int i = 0; i < 10000; i++) {
      messages.setProperty(inputs.word() + "." + inputs.word() + "." + i, inputs.text(3) + "{0} = \u00e9" + inputs.text(2) + "{1}");
    }
  }

  public long run() throws Exception {
    StringWriter saved = new StringWriter();
    messages.store(saved, null);
    Properties loaded = new Properties(messages);
    loaded.load(new StringReader(saved.toString()));
    long sum = 0;
    for (String key : new TreeSet<>(loaded.stringPropertyNames())) {
      Object[] arguments = {key.toUpperCase(Locale.ROOT), key.endsWith("0")};
      sum = 31 * sum + new MessageFormat(loaded.getProperty(key), Locale.US).format(arguments).hashCode();
    }
    return sum;
  }
}
