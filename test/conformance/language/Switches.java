package language;

import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;
import static support.Out.thrown;

public class Switches {
  enum Suit { CLUBS, HEARTS, SPADES }

  static int packed(int key) {
    int result = 0;
    switch (key) {
      case -2: result += 1;
      case -1: result += 10; break;
      case 1: return 100;
      default: result += 1000;
      case 2: result += 10000;
    }
    return result;
  }

  static int sparse(int key) {
    return switch (key) {
      case Integer.MIN_VALUE -> 1;
      case -1000, 0 -> 2;
      case 1 << 20 -> 3;
      case Integer.MAX_VALUE -> 4;
      default -> 0;
    };
  }

  /** Subtracting the first key overflows. */
  static int atTheTop(int key) {
    return switch (key) {
      case Integer.MAX_VALUE - 2 -> 1;
      case Integer.MAX_VALUE - 1 -> 2;
      case Integer.MAX_VALUE -> 3;
      default -> 0;
    };
  }

  /** "Aa" and "BB" have one hash code. */
  static int named(String key) {
    return switch (key) {
      case "Aa" -> 1;
      case "BB" -> 2;
      default -> 0;
    };
  }

  static String jumps() {
    outer:
    for (int i = 0; ; i++) {
      for (int j = 0; j < 4; j++) {
        switch (i * 4 + j) {
          case 1: continue;
          case 2: continue outer;
          case 5: break;
          case 9: break outer;
          default: note(i + "/" + j);
        }
      }
    }
    return notes();
  }

  public static void main(String[] args) {
    int min = Integer.MIN_VALUE, max = Integer.MAX_VALUE;
    show(packed(-3), packed(-2), packed(-1), packed(0), packed(1), packed(2), packed(max)); // expect: 11000 11 10 11000 100 10000 11000
    show(sparse(min), sparse(-1000), sparse(0), sparse(1), sparse(1 << 20), sparse(max)); // expect: 1 2 2 0 3 4
    show(atTheTop(max), atTheTop(max - 2), atTheTop(min), atTheTop(min + 1)); // expect: 3 1 0 0
    show(named("Aa"), named("BB"), named("C#"), thrown(() -> named(null))); // expect: 1 2 0 NullPointerException
    show(switch (Suit.valueOf("HEARTS")) { case CLUBS, SPADES -> "black"; case HEARTS -> "red"; }); // expect: red
    show(jumps()); // expect: 0/0 1/0 1/2 1/3 2/0
  }
}
