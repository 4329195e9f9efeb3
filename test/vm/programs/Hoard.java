import java.lang.ref.WeakReference;

public class Hoard {
  static Object[] kept;
  static WeakReference<Object> weak;

  public static void main(String[] args) {
    if (args[0].equals("keep")) {
      kept = new Object[] {new long[100], null};
      weak = new WeakReference<>(new Hoard());
    } else if (args[0].equals("collect")) {
      System.gc();
    } else {
      do {
        try {
          while (true) kept = new Object[] {kept, new Object[500]};
        } catch (OutOfMemoryError e) {
          System.out.println(e.getMessage());
        }
      } while (args[0].equals("stubborn"));
    }
  }
}
