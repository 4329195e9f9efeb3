package workloads;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.logging.Formatter;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;

/** Messages with parameters, through a tree of loggers and into a stream. */
public class Logging implements Workload {
  private final String[] words = new Inputs().text(40000).split("\\s");
  private final Logger root = Logger.getLogger("shop");
  private final Logger[] loggers = {Logger.getLogger("shop.cart"), Logger.getLogger("shop.cart.tax"), root};
  private final Level[] levels = {Level.INFO, Level.FINE, Level.WARNING, Level.FINEST};

  public long run() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    StreamHandler handler = new StreamHandler(bytes, new Formatter() {
      public String format(LogRecord record) {
        return record.getLevel() + " " + record.getLoggerName() + ": " + formatMessage(record) + "\n";
      }
    });
    root.setUseParentHandlers(false);
    root.addHandler(handler);
    for (int i = 1; i < words.length; i++) {
      loggers[i % 3].log(levels[i % 4], "{0} follows {1}", new Object[] {words[i], words[i - 1]});
    }
    root.removeHandler(handler);
    handler.close();
    return Arrays.hashCode(bytes.toByteArray());
  }
}
