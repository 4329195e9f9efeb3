package jit;

import static support.Out.show;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.Random;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import support.Checksum;

/** Work on parts of arrays, which the VM does several elements at a time: every short length, and overlaps both ways. */
public class Runs {
  interface Operation {
    long apply(byte[] bytes, int from, int to, int count) throws Exception;
  }

  static Checksum runs(Operation operation) {
    Random random = new Random(1);
    Checksum sum = new Checksum();
    for (int i = 0; i < 400; i++) {
      int count = i < 300 ? i % 50 : i % 10 == 0 ? 14 * i : 2 * (i - 290);
      byte[] bytes = new byte[count + 20];
      random.nextBytes(bytes);
      try {
        sum.add(operation.apply(bytes, random.nextInt(20), random.nextInt(20), count));
      } catch (Exception e) {
        sum.add(e.getClass().getName().hashCode());
      }
      sum.add(Arrays.hashCode(bytes));
    }
    return sum;
  }

  static long moveBytes(byte[] bytes, int from, int to, int count) {
    System.arraycopy(bytes, from, bytes, to, count);
    return Arrays.hashCode(Arrays.copyOfRange(bytes, to, to + count));
  }

  static long moveReferences(byte[] bytes, int from, int to, int count) {
    Object[] boxes = new Object[count % 60 + 20];
    Arrays.setAll(boxes, i -> bytes[i] == 7 ? "odd" : bytes[i] < -100 ? null : (Object) bytes[i]);
    System.arraycopy(boxes, from, boxes, to, count % 60);
    long sum = Arrays.hashCode(Arrays.copyOf(boxes, count)) + Arrays.hashCode(Arrays.copyOfRange(boxes, from, 2 * to));
    return sum + Arrays.hashCode(Arrays.copyOfRange(boxes, 2 * from, 2 * from + to, Number[].class));
  }

  static long mismatch(byte[] bytes, int from, int to, int count) {
    byte[] other = bytes.clone();
    other[(from + to * count / 16) % other.length] ^= 1 << to % 8;
    return Arrays.mismatch(bytes, from, from + count, other, from, from + count);
  }

  static Operation summing(java.util.zip.Checksum checksum) {
    return (bytes, from, to, count) -> {
      if (count > 4000) Arrays.fill(bytes, (byte) -1);
      checksum.update(bytes, from, count);
      checksum.update(to);
      return checksum.getValue();
    };
  }

  static Operation buffers(boolean isDirect) {
    return (bytes, from, to, count) -> {
      ByteBuffer buffer = isDirect ? ByteBuffer.allocateDirect(bytes.length).put(bytes) : ByteBuffer.wrap(bytes);
      buffer.order(count % 2 == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN).position(to);
      buffer.putLong(buffer.getLong(from) + 1).putChar(buffer.getChar(from)).putFloat(buffer.getShort(to)).putDouble(count / 3.0);
      return buffer.getInt(from) + (long) buffer.getFloat(to + 10) + (long) buffer.getDouble(to + 14) + buffer.clear().hashCode();
    };
  }

  static long base64(byte[] bytes, int from, int to, int count) {
    byte[] text = (from % 2 == 0 ? Base64.getUrlEncoder() : Base64.getMimeEncoder()).encode(Arrays.copyOf(bytes, count));
    if (to < 4 && count > 0) text[count - 1] = bytes[0];
    return Arrays.hashCode(text) + Arrays.hashCode((from % 2 == 0 ? Base64.getUrlDecoder() : Base64.getMimeDecoder()).decode(text));
  }

  /** The counter starts where it is about to carry through all its bytes. */
  static Operation counting() throws Exception {
    byte[] counter = new byte[16];
    Arrays.fill(counter, (byte) -1);
    counter[15] = -90;
    Cipher cipher = Cipher.getInstance("AES/CTR/NoPadding");
    cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(new byte[24], "AES"), new IvParameterSpec(counter));
    return (bytes, from, to, count) -> cipher.update(bytes, from, count, bytes, to);
  }

  public static void main(String[] args) throws Exception {
    show(runs(Runs::moveBytes), runs(Runs::moveReferences), runs(Runs::mismatch));
    // expect: 2e85dcf7 3d745f7f 647862ed
    show(runs(summing(new Adler32())), runs(summing(new CRC32())), runs(summing(new CRC32C())));
    // expect: bf8d13da efaaa0cb 9606a940
    show(runs(buffers(false)), runs(buffers(true)), runs(Runs::base64), runs(counting()));
    // expect: b131e128 43c5a6a d32de24 c776131f
  }
}
