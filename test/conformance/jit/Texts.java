package jit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static support.Out.show;

import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToLongBiFunction;
import support.Checksum;
import support.Edges;

/** Strings that share long beginnings, at the lengths where the VM's ways of comparing and copying them change. */
public class Texts {
  static final String[] ALPHABETS = {"ab", "\0a", "\0\u007f\u0080\u00ff", "a\0\u0100\u6100\uffff"};
  static final int[] LONG = {63, 95, 96, 124, 125, 126, 127, 128, 200, 2060};

  static String text(Random random, int length, String alphabet) {
    char[] chars = new char[length];
    for (int i = 0; i < length; i++) chars[i] = alphabet.charAt(random.nextInt(alphabet.length()));
    return new String(chars);
  }

  static Checksum pairs(ToLongBiFunction<String, String> operation) {
    Random random = new Random(1);
    Checksum sum = new Checksum();
    for (int i = 0; i < 1500; i++) {
      String alphabet = ALPHABETS[i & 3];
      String one = text(random, i % 50 == 0 ? LONG[i / 50 % LONG.length] : random.nextInt(20), alphabet);
      int shared = random.nextBoolean() ? one.length() : random.nextInt(one.length() + 1);
      String other = one.substring(0, shared) + text(random, random.nextInt(3), ALPHABETS[random.nextInt(4)]);
      sum.add(operation.applyAsLong(one, other));
      sum.add(operation.applyAsLong(other, one));
    }
    return sum;
  }

  /** A builder may grow in place, and must leave alone what was made after it. */
  static long built(String one, String other) {
    StringBuilder builder = new StringBuilder(one);
    String early = builder.append(other.toCharArray()).append(one).append(other).toString();
    byte[] after = {1, 2, 3};
    builder.append(one).append(other.toCharArray(), 0, other.length() / 2).append(one).setLength(builder.length() + 2);
    return early.hashCode() + 31L * builder.toString().hashCode() + builder.capacity() + Arrays.hashCode(after);
  }

  /** Short strings are written whole words at a time, and fall at every place in a slab. */
  static int neighbours() {
    String[] parts = new String[6000];
    byte[][] blanks = new byte[parts.length][];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = "\u00ffabcdefghijklmnopq".substring(i % 7, i % 7 + i % 13);
      blanks[i] = new byte[i % 3];
    }
    return Arrays.deepHashCode(blanks) + Arrays.hashCode(String.join("", parts).toCharArray()) + Arrays.hashCode(parts);
  }

  /** A part of an array, which may lie outside it, and which the array's later changes must not reach. */
  static long part(String one, String other) {
    char[] chars = (one + other).toCharArray();
    try {
      String part = new String(chars, one.length() / 2 - 1, other.length() + 3);
      Arrays.fill(chars, '?');
      return part.hashCode() + part.compareTo(one) + (part.equals(new StringBuilder(part).toString()) ? 1 : 0);
    } catch (StringIndexOutOfBoundsException outside) {
      return outside.getMessage().hashCode();
    }
  }

  static Checksum decimals() {
    Checksum sum = new Checksum();
    for (long edge : Edges.LONGS) sum.add(("<" + edge + Long.toString(-edge)).hashCode());
    for (long power = 1; power > 0 && power <= 1_000_000_000_000_000_000L; power *= 10) {
      for (long near = power - 1; near <= power + 1; near++) sum.add((Long.toString(near) + -near).hashCode());
    }
    return sum;
  }

  public static void main(String[] args) {
    show(pairs(String::compareTo), pairs((a, b) -> a.equals(b) ? 1 : 0), pairs((a, b) -> a.hashCode()));
    // expect: faf34d38 dbe3c4fb 28bea283
    show(pairs((a, b) -> a.equals(b) ? new String(a).compareTo(b) : a.hashCode() + new String(a).hashCode()));
    // expect: 4aa036ce
    show(pairs(String::indexOf), pairs((a, b) -> (a + b).indexOf(b, 1)), pairs((a, b) -> b.indexOf(a, Integer.MAX_VALUE)));
    // expect: b88fe8d fbe8d943 7d4aa97f
    show(pairs((a, b) -> a.indexOf(b.isEmpty() ? 0x80 : b.charAt(b.length() - 1), b.length() / 2)));
    // expect: ee34582a
    show(pairs((a, b) -> Arrays.hashCode(a.getBytes(UTF_8)) + Arrays.hashCode(a.toCharArray())));
    // expect: fcb27ce8
    show(pairs((a, b) -> new String((a + b).getBytes(ISO_8859_1), UTF_8).hashCode()));
    // expect: ffe0b3c2
    show(pairs((a, b) -> US_ASCII.encode(CharBuffer.wrap((a + b).toCharArray())).hashCode()));
    // expect: 98fe26ef
    show(pairs(Texts::built), neighbours(), decimals()); // expect: b4abe1b7 -1100925057 1c5c2b8
    show(pairs(Texts::part)); // expect: d23fe846
  }
}
