package unsafe;

import static support.Out.show;
import static support.Out.thrown;

import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.util.Arrays;
import sun.misc.Unsafe;

public class Variables {
  static final Unsafe U = find();
  static final long INT = offset("i"), LONG = offset("j"), TEXT = offset("text");
  static long shared = 5;

  boolean z;
  byte b;
  char c;
  short s;
  int i;
  long j;
  float f;
  double d;
  String text;

  static class Unmade {
    int value = 7;
  }

  static Unsafe find() {
    try {
      Field field = Unsafe.class.getDeclaredField("theUnsafe");
      field.setAccessible(true);
      return (Unsafe) field.get(null);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  static long offset(String name) {
    try {
      return U.objectFieldOffset(Variables.class.getDeclaredField(name));
    } catch (NoSuchFieldException e) {
      throw new AssertionError(e);
    }
  }

  static String hex(long value) {
    return Long.toHexString(value);
  }

  public static void main(String[] args) throws Exception {
    Variables v = new Variables();
    U.putBoolean(v, offset("z"), true);
    U.putByte(v, offset("b"), (byte) -2);
    U.putChar(v, offset("c"), '\uffee');
    U.putShortVolatile(v, offset("s"), (short) -3);
    U.putFloat(v, offset("f"), 1.5f);
    U.putDouble(v, offset("d"), -2.25);
    show(v.z, v.b, (int) v.c, v.s, v.f, v.d); // expect: true -2 65518 -3 1.5 -2.25
    show(hex(U.getInt(v, offset("f"))), hex(U.getLong(v, offset("d"))), U.getByte(v, offset("z"))); // expect: 3fc00000 c002000000000000 1
    show(U.compareAndSwapInt(v, INT, 1, 2), U.compareAndSwapInt(v, INT, 0, 2), U.getAndSetInt(v, INT, 9), v.i); // expect: false true 2 9
    U.putOrderedLong(v, LONG, 0xffffffffL);
    show(hex(U.getAndAddLong(v, LONG, 1)), hex(v.j), U.compareAndSwapLong(v, LONG, 0, 1), U.getInt(v, LONG + 4)); // expect: ffffffff 100000000 false 1
    show(U.compareAndSwapObject(v, TEXT, null, "a"), U.getAndSetObject(v, TEXT, "b"), v.text); // expect: true a b
    for (int n = 0; n < 20000; n++) {
      U.getAndAddInt(v, INT, n);
      U.getAndAddLong(v, LONG, -1_000_003L * n);
      U.compareAndSwapObject(v, TEXT, U.getObjectVolatile(v, TEXT), n % 2 == 0 ? null : "odd");
    }
    show(v.i, v.j, v.text); // expect: 199990009 -199986305002704 odd

    Field field = Variables.class.getDeclaredField("shared");
    show(U.getAndAddLong(U.staticFieldBase(field), U.staticFieldOffset(field), -6), shared); // expect: 5 -1

    byte[] bytes = new byte[11];
    long base = Unsafe.ARRAY_BYTE_BASE_OFFSET;
    U.putLong(bytes, base + 1, 0x8877665544332211L);
    show(Arrays.toString(bytes), hex(U.getInt(bytes, base + 5)), U.getShort(bytes, base + 7), (int) U.getChar(bytes, base + 7)); // expect: [0, 17, 34, 51, 68, 85, 102, 119, -120, 0, 0] ffffffff88776655 -30601 34935
    U.putDouble(bytes, base + 3, Math.PI);
    show(U.getDouble(bytes, base + 3), U.getFloat(bytes, base + 7)); // expect: 3.141592653589793 2.142699
    int[] ints = {1, 2, 3};
    U.putLong(ints, Unsafe.ARRAY_INT_BASE_OFFSET + 2L, -1L);
    show(Arrays.toString(ints), U.getByte(new long[] {0, 0x0102}, Unsafe.ARRAY_LONG_BASE_OFFSET + 9L)); // expect: [-65535, -1, 65535] 1
    String[] strings = {"x", "y"};
    long second = Unsafe.ARRAY_OBJECT_BASE_OFFSET + (long) Unsafe.ARRAY_OBJECT_INDEX_SCALE;
    show(U.compareAndSwapObject(strings, second, "y", "z"), Arrays.toString(strings)); // expect: true [x, z]

    long address = U.allocateMemory(16);
    U.setMemory(address, 16, (byte) 1);
    U.putInt(address + 1, -2);
    address = U.reallocateMemory(address, 4096);
    U.putLong(address + 4088, 42);
    show(hex(U.getLong(address)), U.getAndAddLong(null, address + 4088, 1), U.getAddress(address + 4088)); // expect: 10101fffffffe01 42 43
    U.copyMemory(address, address + 2, 8);
    U.copyMemory(null, address, ints, Unsafe.ARRAY_INT_BASE_OFFSET, 12);
    U.freeMemory(address);
    show(hex(ints[0]), hex(ints[1]), hex(ints[2]), thrown(() -> U.allocateMemory(1L << 60))); // expect: fffffffffe01fe01 1ffffff 1010101 OutOfMemoryError

    int mismatches = 0;
    for (int at = 0; at < 21; at++) {
      long[] longs = new long[20];
      char[] chars = new char[20];
      float[] floats = new float[20];
      ByteBuffer direct = ByteBuffer.allocateDirect(23).put(0, new byte[23]);
      if (at < 20) {
        longs[at] = 1L << 3 * at;
        chars[at] = 256;
        floats[at] = -0f;
        direct.put(at + 3, new byte[] {1, 2, 3, 4, 5, 6, 7, 8}, 7, 1);
      }
      mismatches = mismatches * 3 + Arrays.mismatch(longs, new long[20]) + Arrays.mismatch(chars, 1, 20, new char[22], 3, 22)
          + Arrays.mismatch(floats, new float[20]) + direct.position(3).mismatch(ByteBuffer.allocate(20));
    }
    show(mismatches); // expect: 935209180

    show(((Unmade) U.allocateInstance(Unmade.class)).value, thrown(() -> U.allocateInstance(Number.class))); // expect: 0 InstantiationException
    show(thrown(() -> U.throwException(new java.io.IOException()))); // expect: IOException
  }
}
