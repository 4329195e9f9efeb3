package unsafe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static support.Out.show;
import static unsafe.Variables.U;

import java.util.Arrays;

/** Serialisers read and write a String's array. Here the String holds that array's parts, and not the array. */
public class StringBytes {
  static long offset;

  static byte[] valueOf(String text) {
    return (byte[]) U.getObject(text, offset);
  }

  static String over(byte[] bytes) throws Exception {
    String text = (String) U.allocateInstance(String.class);
    U.putObject(text, offset, bytes);
    return text;
  }

  public static void main(String[] args) throws Exception {
    offset = U.objectFieldOffset(String.class.getDeclaredField("value"));
    show(Arrays.toString(valueOf("ab")), Arrays.toString(valueOf("\u0102")), valueOf("").getClass()); // expect: [97, 98] [2, 1] class [B

    int same = 0;
    for (int i = 0; i < 20000; i++) {
      String text = "item " + i, copy = over(text.getBytes(ISO_8859_1));
      if (copy.equals(text) && copy.hashCode() == text.hashCode() && Arrays.equals(valueOf(copy), valueOf(text))) same++;
    }
    show(same); // expect: 20000

    byte[] bytes = {'a', 'b', 'c'};
    String text = over(bytes);
    bytes[0] = 'x';
    valueOf(text)[2] = 'z';
    show(text, text.length(), (char) bytes[2]); // expect: xbz 3 z

    // Apart they would take 4 GB.
    String[] copies = new String[500];
    copies[0] = "x".repeat(8 << 20);
    for (int i = 1; i < copies.length; i++) copies[i] = new String(copies[i - 1]);
    System.gc();
    Runtime runtime = Runtime.getRuntime();
    show(runtime.totalMemory() - runtime.freeMemory() < 64 << 20, copies[499].length()); // expect: true 8388608
  }
}
