// dalvik-only: HotSpot checks none of this, and would corrupt its heap
package unsafe;

import static support.Out.show;
import static support.Out.thrown;
import static unsafe.Variables.INT;
import static unsafe.Variables.LONG;
import static unsafe.Variables.TEXT;
import static unsafe.Variables.U;

import sun.misc.Unsafe;

public class Guards {
  static int readInt(Object base) {
    return U.getInt(base, INT);
  }

  public static void main(String[] args) throws Exception {
    Variables v = new Variables();
    show(thrown(() -> U.getObject(v, INT)), thrown(() -> U.putInt(v, TEXT, 1))); // expect: InternalError InternalError
    show(thrown(() -> U.getLong(v, INT)), thrown(() -> U.getInt(v, LONG + 5))); // expect: InternalError InternalError
    show(thrown(() -> U.getInt(v, INT + (1L << 32))), thrown(() -> U.getInt(v, 12L))); // expect: InternalError InternalError
    show(thrown(() -> U.getObject(String.class, TEXT)), thrown(() -> U.getObject(null, TEXT))); // expect: InternalError InternalError
    show(thrown(() -> U.putObject(v, TEXT, v)), v.text); // expect: ClassCastException null
    for (int n = 0; n < 20000; n++) readInt(v);
    show(thrown(() -> readInt("other")), thrown(() -> readInt(null)), thrown(() -> readInt(new int[1]))); // expect: InternalError InternalError InternalError

    byte[] before = new byte[8], bytes = new byte[8], after = new byte[8];
    long base = Unsafe.ARRAY_BYTE_BASE_OFFSET;
    show(thrown(() -> U.putByte(bytes, base - 1, (byte) 1)), thrown(() -> U.putInt(bytes, base + 5, -1))); // expect: InternalError InternalError
    show(thrown(() -> U.setMemory(bytes, base, 9, (byte) 1)), thrown(() -> U.getLong(new int[1], base))); // expect: InternalError InternalError
    show(thrown(() -> U.putByte(bytes, Integer.MIN_VALUE, (byte) 1)), before[7], bytes[7], after[0]); // expect: InternalError 0 0 0
    String[] strings = new String[1];
    show(thrown(() -> U.getInt(strings, base)), thrown(() -> U.getObject(bytes, base))); // expect: InternalError InternalError
    show(thrown(() -> U.putObject(strings, base, v)), thrown(() -> U.getObject(strings, base + 4))); // expect: ClassCastException InternalError

    long address = U.allocateMemory(8);
    show(thrown(() -> U.getByte(address - 1)), thrown(() -> U.getInt(address + 5)), thrown(() -> U.getByte(0))); // expect: InternalError InternalError InternalError
    U.freeMemory(address);
    show(thrown(() -> U.getByte(address)), thrown(() -> U.freeMemory(address))); // expect: InternalError InternalError
  }
}
