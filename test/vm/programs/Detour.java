/** Takes a branch that compiled code has not met, 100 times, with a given number of kilobytes allocated in between. */
public class Detour {
  static int total;
  static byte[] sink;

  static void step(boolean isRare) {
    for (int i = 0; i < 2; i++) total += i * total + (total >> 3) + (total >> 5);
    if (isRare) total = Integer.reverse(total);
  }

  public static void main(String[] args) {
    for (int i = 0; i < 300; i++) step(false);
    for (int i = 0; i < 100; i++) {
      sink = new byte[Integer.parseInt(args[0]) << 10];
      step(true);
    }
  }
}
