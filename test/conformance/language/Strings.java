package language;

import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;
import static support.Out.thrown;

public class Strings {
  static class Other {
    static String literal = "shared";
  }

  static class Nameless {
    @Override
    public String toString() {
      return null;
    }
  }

  public static void main(String[] args) {
    String built = new String(new char[] {'s', 'h', 'a', 'r', 'e', 'd'}), absent = null;
    show(Other.literal == "shared", built == "shared", built.intern() == "shared"); // expect: true false true

    byte b = -1;
    char c = 'c';
    long j = Long.MIN_VALUE;
    float f = 0.1f;
    show("" + b + c + j + f + (double) f + (b < 0) + absent + new Nameless()); // expect: -1c-92233720368547758080.10.10000000149011612truenullnull
    // These two characters mark arguments and constants in a concatenation's recipe.
    show(("\1" + c + "\2").replace('\1', '<').replace('\2', '>')); // expect: <c>

    String awkward = "\0\u007f\u0080\u07ff\u0800\ud83d\ude00\udc00\ud800\uffff";
    for (char unit : awkward.toCharArray()) note(Integer.toHexString(unit));
    show(notes(), awkward.hashCode()); // expect: 0 7f 80 7ff 800 d83d de00 dc00 d800 ffff 1907498362
    String code = "\"'`${x}\\\u2028*/\n";
    show(code.length(), code.indexOf('\u2028'), "__proto__".length(), "constructor".intern()); // expect: 12 8 9 constructor
    show(thrown(() -> built.charAt(6)), thrown(() -> built.charAt(-1))); // expect: StringIndexOutOfBoundsException StringIndexOutOfBoundsException
    show("é".compareTo("Ā"), "ab".compareTo("abĀ"), "Āb".substring(1).equals("b"), "aĀ".indexOf("Ā")); // expect: -23 -1 true 1
  }
}
