package workloads;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.zip.Adler32;

/** Framing sensor readings in buffers, with a checksum each, and reading them back. */
public class Packets implements Workload {
  private final String[] sensors = new Inputs().text(500).split("\\s");

  private static int checksumOf(ByteBuffer body) {
    Adler32 adler = new Adler32();
    adler.update(body.duplicate());
    return (int) adler.getValue();
  }

  public long run() {
    Queue<ByteBuffer> wire = new ArrayDeque<>();
    long sum = 0;
    for (int i = 0; i < 80000; i++) {
      ByteBuffer name = StandardCharsets.UTF_8.encode(sensors[i % sensors.length]);
      ByteBuffer body = ByteBuffer.allocate(64).putLong(i * 1000003L).putFloat(i / 8f).putShort((short) i).put(name);
      body.flip();
      ByteBuffer frame = ByteBuffer.allocate(4 + body.remaining()).putInt(checksumOf(body)).put(body);
      frame.flip();
      wire.add(frame);
      while (i % 50 == 49 && !wire.isEmpty()) {
        ByteBuffer received = wire.remove();
        if (received.getInt() != checksumOf(received)) throw new IllegalStateException();
        sum += received.getLong() + (long) received.getFloat() + received.getShort();
        sum += StandardCharsets.UTF_8.decode(received.slice()).toString().hashCode();
      }
    }
    return sum;
  }
}
