public class Shop {
  static volatile boolean stop;
  static long turns;
  int stock = 5;

  int price(int count) {
    int total = count * 3;
    stock -= count;
    return total;
  }

  static void fail() {
    throw new IllegalStateException("sold out");
  }

  static void spin() {
    for (long local = 0; !stop; local++) {
      if (local == 3_000_000) System.out.println("hot");
      turns = local;
    }
  }

  public static void main(String[] args) {
    if (args.length > 0) spin();
    Shop shop = new Shop();
    String name = "tea";
    int[] counts = {1, 2};
    double rate = 0.5;
    int paid = shop.price(counts[1]);
    try {
      fail();
    } catch (IllegalStateException e) {
      System.out.println(name + " " + paid + " " + shop.stock + " " + rate + " " + counts[0]);
    }
  }
}
