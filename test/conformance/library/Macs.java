package library;

import static support.Out.show;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import support.Checksum;

/** One Mac signs many messages, between new keys, resets and clones. */
public class Macs {
  static Checksum codes(String algorithm) throws Exception {
    Random random = new Random(1);
    Checksum sum = new Checksum();
    Mac mac = Mac.getInstance(algorithm);
    mac.init(new SecretKeySpec(new byte[1], algorithm));
    Mac other = (Mac) mac.clone();
    for (int i = 0; i < 300; i++) {
      byte[] bytes = new byte[1 + random.nextInt(150)];
      random.nextBytes(bytes);
      switch (random.nextInt(16)) {
        case 0 -> mac.init(new SecretKeySpec(bytes, algorithm));
        case 1 -> mac.reset();
        case 2 -> other = (Mac) mac.clone();
        case 3 -> mac.update(bytes[0]);
        case 4 -> mac.update(ByteBuffer.wrap(bytes));
        case 5, 6 -> mac.update(bytes);
        case 7, 8 -> sum.add(Arrays.hashCode(other.doFinal(bytes)));
        case 9, 10 -> sum.add(Arrays.hashCode(mac.doFinal()));
        default -> sum.add(Arrays.hashCode(mac.doFinal(bytes)));
      }
    }
    return sum;
  }

  public static void main(String[] args) throws Exception {
    show(codes("HmacMD5"), codes("HmacSHA256"), codes("HmacSHA512")); // expect: d79f9a21 db74dd27 3354bbbc
  }
}
