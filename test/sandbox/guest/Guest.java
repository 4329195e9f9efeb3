import java.io.*;
import java.net.*;
import java.nio.file.*;
import java.util.*;

/** Does what each argument says, such as {@code read=/some/path}, and prints the result or the exception's class. */
public class Guest {
  static Object act(String action, String value) throws Exception {
    switch (action) {
      case "read":
        return new String(new FileInputStream(value).readAllBytes());
      case "write":
        return Files.size(Files.writeString(Path.of(value), "written"));
      case "connect":
        return (char) new Socket("127.0.0.1", Integer.parseInt(value)).getInputStream().read();
      case "listen":
        return new ServerSocket(0, 1, InetAddress.getLoopbackAddress()).isBound();
      case "run":
        return new ProcessBuilder(value).start().waitFor();
      case "environment":
        return System.getenv();
      case "zone":
        return TimeZone.getTimeZone(value).getRawOffset();
      case "time":
        return System.currentTimeMillis();
      case "sleep":
        Thread.sleep(Long.parseLong(value));
        return "slept";
      case "random":
        return List.of(UUID.randomUUID(), Math.random(), new Object().hashCode(), Set.of(1, 2, 3, 4, 5, 6));
      case "spin":
        Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook")));
        while (true) {
          try {
            while (true) {}
          } catch (Throwable ignored) {
            System.out.println("caught");
          }
        }
      case "hoard":
        for (List<byte[]> kept = new ArrayList<>(); ; ) {
          try {
            kept.add(new byte[1 << 20]);
          } catch (Throwable ignored) {
            System.out.println("caught");
          }
        }
      default:
        throw new IllegalArgumentException(action);
    }
  }

  public static void main(String[] args) {
    for (String arg : args) {
      String[] parts = (arg + "=").split("=", -1);
      try {
        System.out.println(act(parts[0], parts[1]));
      } catch (Exception e) {
        System.out.println(e.getClass().getSimpleName());
      }
    }
  }
}
