package workloads;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Bytes and buffers: LZ77 compression, there and back. */
public class ByteArrays implements Workload {
  private final byte[] input = new Inputs().text(300000).getBytes(StandardCharsets.UTF_8);

  private ByteBuffer compress() {
    ByteBuffer packed = ByteBuffer.allocate(2 * input.length);
    int[] lastSeen = new int[1 << 14];
    for (int at = 0; at < input.length; ) {
      int length = 0, from = 0;
      if (at + 4 <= input.length) {
        int hash = (input[at] | input[at + 1] << 8 | input[at + 2] << 16 | input[at + 3] << 24) * 0x9e3779b1 >>> 18;
        from = lastSeen[hash];
        lastSeen[hash] = at;
        int limit = from < at && at - from < 65536 ? Math.min(127, input.length - at) : 0;
        while (length < limit && input[from + length] == input[at + length]) length++;
      }
      if (length < 4) {
        packed.put(input[at++]);
      } else {
        packed.put((byte) -length).putChar((char) (at - from));
        at += length;
      }
    }
    packed.flip();
    return packed;
  }

  public long run() {
    ByteBuffer packed = compress();
    byte[] output = new byte[input.length];
    for (int at = 0; packed.hasRemaining(); ) {
      byte token = packed.get();
      if (token >= 0) output[at++] = token;
      else for (int from = at - packed.getChar(); token < 0; token++) output[at++] = output[from++];
    }
    return Arrays.equals(input, output) ? packed.limit() : -1;
  }
}
