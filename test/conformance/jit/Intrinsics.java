package jit;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Random;

/** Methods that have a faster form, on inputs of every size, often enough to be compiled. */
public class Intrinsics {
  static long bits(long x, int n) {
    long counts = Long.bitCount(x) + 100 * Long.numberOfLeadingZeros(x) + 10000 * Long.numberOfTrailingZeros(x);
    counts += 31 * Integer.numberOfLeadingZeros((int) x) + 97 * Integer.numberOfTrailingZeros((int) x);
    return counts + Long.rotateLeft(x, n) * 3 + Long.rotateRight(x, n) + Math.round(x / 2.0) + Math.round((int) x / 2f);
  }

  public static void main(String[] args) throws Exception {
    Random random = new Random(1);
    long sum = 0;
    for (int i = 0; i < 4000; i++) sum = 31 * sum + bits(random.nextLong() >> i << i / 64, i - 2000);
    System.out.println(sum); // expect: 8702676890517698190

    sum = 0;
    for (int size = 1; size < 9000; size += 1 + size / 2) {
      BigInteger a = new BigInteger(2 * size, random).negate(), b = new BigInteger(size, random).setBit(0);
      sum = 31 * sum + a.multiply(b).toString().hashCode() + Arrays.hashCode(a.divideAndRemainder(b)) + a.divide(b).hashCode();
      sum += a.remainder(b).toString(36).hashCode() + (size < 1500 ? a.modPow(b.shiftRight(1), b).hashCode() : 0);
    }
    System.out.println(sum); // expect: -140883711356159008

    sum = 0;
    for (String algorithm : new String[] {"MD5", "SHA-1", "SHA-224", "SHA-256", "SHA-384", "SHA-512"}) {
      for (int length = 0; length < 300; length += 11) {
        byte[] message = new byte[length + 3];
        random.nextBytes(message);
        MessageDigest digest = MessageDigest.getInstance(algorithm);
        digest.update(message, 3, length);
        sum = 31 * sum + Arrays.hashCode(digest.digest());
      }
    }
    System.out.println(sum); // expect: -7821902035196529919

    sum = 0;
    for (int factor : new int[] {1, 2, 3, -7, 65535, 65536, -100000}) {
      for (int bits = 200; bits < 330; bits++) {
        BigInteger ones = BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE), by = BigInteger.valueOf(factor);
        for (BigInteger each : new BigInteger[] {ones, ones.divide(by), ones.divide(by).add(BigInteger.TEN)}) {
          sum = 31 * sum + each.multiply(by).hashCode() + each.multiply(by).bitLength();
        }
      }
    }
    System.out.println(sum); // expect: -4965976941117676441

    String wide = "\u0436\uffff\u0080z", narrow = "\u00ff\u0080a";
    sum = 0;
    for (int i = 0; i < 9000; i++) {
      String text = i > 4000 && i % 2 == 0 ? wide : narrow;
      try {
        sum = 31 * sum + text.length() + text.charAt(i < 6000 ? i % 3 : i % 7 - 1) + (wide + i).toUpperCase().hashCode();
      } catch (StringIndexOutOfBoundsException e) {
        sum++;
      }
    }
    System.out.println(sum); // expect: 6822430575009650395

    char[] before = new char[100], filled = new char[100], after = new char[100];
    Arrays.fill(filled, 'x');
    System.out.println(before[99] + filled[0] + filled[99] + after[0]); // expect: 240
    System.out.println(Arrays.toString(Arrays.copyOf(new String[] {"a"}, 2))); // expect: [a, null]
  }
}
