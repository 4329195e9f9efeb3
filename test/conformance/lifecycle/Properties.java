// flags: -Dplain=value -Dempty -Dequation=a=b
// args: -Dlate=1 -cp
package lifecycle;

import static support.Out.show;

public class Properties {
  public static void main(String[] args) {
    show(System.getProperty("plain"), System.getProperty("empty").isEmpty(), System.getProperty("equation")); // expect: value true a=b
    show(System.getProperty("late"), args[0], args[1]); // expect: null -Dlate=1 -cp
  }
}
