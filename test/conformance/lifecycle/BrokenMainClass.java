// exit: 1
// stderr: java.lang.ExceptionInInitializerError
// stderr: Caused by: java.lang.NumberFormatException
package lifecycle;

public class BrokenMainClass {
  static int value = Integer.parseInt("none");

  public static void main(String[] args) {
    System.out.println(value);
  }
}
