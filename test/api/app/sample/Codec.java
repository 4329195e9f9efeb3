package sample;

import java.io.*;
import java.lang.ref.WeakReference;
import java.util.*;
import java.util.function.*;

public class Codec {
  public static final int LIMIT = Integer.parseInt("5");
  static int count;
  static final ThreadLocal<String> LOCAL = new ThreadLocal<>();
  private String prefix = "new:";
  long size;

  enum Mode { FAST, SLOW }

  public Codec() {}

  Codec(String prefix) { this.prefix = prefix; }

  private static String decode(String text, int shift) {
    byte[] bytes = Base64.getDecoder().decode(text);
    for (int i = 0; i < bytes.length; i++) bytes[i] = shifted(bytes[i], shift);
    return new String(bytes);
  }

  static byte shifted(byte b, int shift) { return (byte) (b + shift); }

  static long next(long x) { return x + 1; }

  static float third(float x) { return x / 3; }

  static String pick(int x) { return "int"; }

  static String pick(long x) { return "long"; }

  static String pick(String x) { return "string"; }

  static String pick(Object x) { return "object"; }

  static byte[] reverse(byte[] bytes) {
    for (int i = 0, j = bytes.length - 1; i < j; i++, j--) { byte b = bytes[i]; bytes[i] = bytes[j]; bytes[j] = b; }
    return bytes;
  }

  static String describe(char c, boolean z, double d, Mode mode, int[][] grid, List<Object> list, Map<String, Object> map) {
    return c + " " + z + " " + d + " " + mode + " " + Arrays.deepToString(grid) + " " + list + " " + map;
  }

  static String join(String separator, String... parts) { return String.join(separator, parts); }

  static Map<String, Object> table() {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("__proto__", List.of(1, 2.5, 'c', true, Long.MIN_VALUE));
    map.put("mode", Mode.SLOW);
    return map;
  }

  String label(String text) { return prefix + text; }

  long size() { return size; }

  static int fail(String why) { throw new IllegalStateException(why, new IOException("inner")); }

  static int step(int x) { return x + 1; }

  static int loop(int turns) {
    int x = 0;
    for (int i = 0; i < turns; i++) x = step(x);
    return x;
  }

  static int limit() { return LIMIT; }

  static String guarded(IntSupplier supplier) {
    try { return "got " + supplier.getAsInt(); } catch (IllegalStateException e) { return "caught " + e.getMessage(); }
  }

  static synchronized boolean locked(BooleanSupplier supplier) { return supplier.getAsBoolean(); }

  static int onThread(IntSupplier supplier) throws InterruptedException {
    int[] result = new int[1];
    Thread thread = new Thread(() -> result[0] = supplier.getAsInt());
    thread.start();
    thread.join();
    return result[0];
  }

  static String noisy() { System.out.println("chatter"); return "quiet"; }

  static void spin() { while (true) try { count++; } catch (Throwable t) {} }

  static void hoard() {
    List<long[]> all = new ArrayList<>();
    while (true) try { all.add(new long[1000]); } catch (Throwable t) {}
  }

  static void exit(int code) { System.exit(code); }

  static String read(String path) throws IOException {
    try (InputStream in = new FileInputStream(path)) { return new String(in.readAllBytes()); }
  }

  static WeakReference<Object> weakly(Object object) { return new WeakReference<>(object); }

  static String needsAbsent() { return Absent.greet("you") + new Absent(2).twice(); }

  static class Names {
    int __proto__ = 1, constructor = 2;

    int __proto__() { return __proto__ + constructor; }

    String then() { return "a\"b'`${c}\u2028\\"; }
  }
}
