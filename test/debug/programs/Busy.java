public class Busy {
  static int mix(int value) {
    for (int i = 0; i < 1000; i++) value = value * 31 + (value >>> 7) + i;
    return value;
  }

  public static void main(String[] args) {
    int value = 1;
    for (int i = 0; i < 50_000; i++) value = mix(value);
    System.out.println(value >>> 1);
  }
}
