import java.io.*;

/** Each argument names one use of the standard streams. */
public class Console {
  /** Another thread speaks while this one waits for input, which comes only once that has been heard. */
  static void echo() throws IOException {
    Thread reader = Thread.currentThread();
    new Thread(() -> {
      while (!reader.getStackTrace()[0].getMethodName().startsWith("read")) Thread.yield();
      System.out.println("waiting");
    }).start();
    System.out.println(System.in.transferTo(OutputStream.nullOutputStream()));
  }

  static void flood() {
    try (OutputStream out = new FileOutputStream(FileDescriptor.out)) {
      for (int i = 0; i < 4; i++) out.write(new byte[1_000_000]);
    } catch (IOException e) {
      System.err.println(e);
      System.out.println();
      System.err.println(System.out.checkError());
    }
  }

  static void abandon() throws InterruptedException {
    Thread daemon = new Thread(() -> {
      try {
        System.in.read();
      } catch (IOException e) {
        e.printStackTrace();
      }
    });
    daemon.setDaemon(true);
    daemon.start();
    Thread.sleep(50);
  }

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "echo" -> echo();
      case "flood" -> flood();
      case "abandon" -> abandon();
      default -> System.out.println(System.in.available() + " " + System.in.skip(2) + " " + System.in.read());
    }
  }
}
