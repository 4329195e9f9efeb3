import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;

/** Changes a mapped file, and exits without forcing it. */
public class Unforced {
  public static void main(String[] args) throws Exception {
    try (RandomAccessFile file = new RandomAccessFile(args[0], "rw")) {
      file.getChannel().map(FileChannel.MapMode.READ_WRITE, 1, 2).put("XY".getBytes());
    }
    System.exit(0);
  }
}
