// args: one two
package lifecycle;

public class Hello {
  public static void main(String[] args) {
    System.out.println("Hello, world"); // expect: Hello, world
    System.out.println(args.length); // expect: 2
    System.out.println(args[1]); // expect: two
  }
}
