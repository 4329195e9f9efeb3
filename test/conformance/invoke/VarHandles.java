package invoke;

import static java.lang.invoke.MethodHandles.arrayElementVarHandle;
import static java.lang.invoke.MethodHandles.byteArrayViewVarHandle;
import static java.lang.invoke.MethodHandles.byteBufferViewVarHandle;
import static java.lang.invoke.MethodHandles.lookup;
import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;
import static support.Out.thrown;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.invoke.VarHandle.AccessMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

public class VarHandles {
  static final VarHandle I = field("i", int.class), J = field("j", long.class), TEXT = field("text", CharSequence.class);
  static final VarHandle BIG_LONGS = byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  static final VarHandle OBJECTS = arrayElementVarHandle(Object[].class);

  final int fixed = "four".length();
  boolean z;
  byte b;
  char c;
  short s;
  int i;
  long j;
  float f;
  double d;
  CharSequence text;

  static class Late {
    static long count = note(40L);
  }

  static VarHandle field(String name, Class<?> type) {
    try {
      return lookup().findVarHandle(VarHandles.class, name, type);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  /** Runs every mode that the handle supports, and sums up the results. */
  static String sweep(VarHandle handle, Object one, Object other, Object... coordinates) throws Throwable {
    List<Object> results = new ArrayList<>();
    for (AccessMode mode : AccessMode.values()) {
      if (!handle.isAccessModeSupported(mode)) continue;
      List<Object> args = new ArrayList<>(Arrays.asList(coordinates));
      int operands = handle.accessModeType(mode).parameterCount() - coordinates.length;
      args.addAll((mode.ordinal() % 3 == 0 ? List.of(one, other) : List.of(other, one)).subList(0, operands));
      results.add(handle.toMethodHandle(mode).invokeWithArguments(args));
    }
    return results.size() + ":" + Integer.toHexString(results.toString().hashCode());
  }

  public static void main(String[] args) throws Throwable {
    VarHandles v = new VarHandles();
    show(sweep(field("z", boolean.class), true, false, v), sweep(field("b", byte.class), (byte) 100, (byte) -77, v)); // expect: 28:20ba273f 31:73806ed7
    show(sweep(field("c", char.class), '\ufff0', 'a', v), sweep(field("s", short.class), (short) 30000, (short) -5, v)); // expect: 31:d27ac050 31:82ed92a
    show(sweep(I, Integer.MAX_VALUE, -9, v), sweep(J, 0xffffffffL, Long.MIN_VALUE + 3, v), sweep(TEXT, "a", "b", v)); // expect: 31:fe787686 31:91ea7727 19:6617fdf
    show(sweep(field("f", float.class), 0.1f, -0f, v), sweep(field("d", double.class), Double.NaN, 0.3, v)); // expect: 22:a3df2b05 22:95f1fa11
    show(sweep(arrayElementVarHandle(long[].class), -1L, 1L << 40, new long[3], 2), sweep(OBJECTS, 1, "x", new Object[1], 0)); // expect: 31:e643f2ac 19:cef9079b
    show(sweep(BIG_LONGS, -2L, 1L << 33, new byte[16], 8), sweep(field("fixed", int.class), 0, 0, v)); // expect: 31:11e96b00 4:eaa30f16
    for (Class<?> type : List.of(short[].class, char[].class, int[].class, float[].class, double[].class)) {
      Object one = type == char[].class ? (Object) '\u8001' : (Object) (short) -300;
      note(sweep(byteBufferViewVarHandle(type, ByteOrder.LITTLE_ENDIAN), one, one, ByteBuffer.allocateDirect(16), 8));
    }
    show(notes()); // expect: 8:cf63d30e 8:52004255 31:1090c0 19:385ab7d4 19:385ab7d4

    v.i = 0;
    v.j = 0;
    byte[] bytes = new byte[11];
    Object[] objects = new CharSequence[2];
    for (int n = 0; n < 20000; n++) {
      I.getAndAdd(v, (byte) n);
      J.compareAndSet(v, (long) J.getAcquire(v), v.j * 31 + n);
      J.getAndBitwiseXor(v, -n);
      TEXT.setRelease(v, "n");
      OBJECTS.setVolatile(objects, n & 1, (String) TEXT.get(v));
      BIG_LONGS.set(bytes, n & 3, (long) BIG_LONGS.get(bytes, 1) + v.j);
    }
    show(v.i, v.j, Arrays.toString(objects), Arrays.toString(bytes)); // expect: -9488 8441503265240784352 [n, n] [-31, -114, -19, 4, 19, -53, 74, -82, 88, 122, 2]

    I.set(v, Short.valueOf((short) 3));
    show((long) I.get(v), (double) I.get(v), I.get(v) == Integer.valueOf(3), I.compareAndExchange((Object) v, (Object) 3, '4')); // expect: 3 3.0 true 3
    show(thrown(() -> I.set(v, 1L)), thrown(() -> I.set(v)), thrown(() -> I.set(v, (Object) "")), thrown(() -> I.set(v, (Integer) null))); // expect: WrongMethodTypeException WrongMethodTypeException ClassCastException NullPointerException
    show(thrown(() -> I.get("other")), thrown(() -> I.get((VarHandles) null)), thrown(() -> TEXT.set(v, 1))); // expect: ClassCastException NullPointerException WrongMethodTypeException
    show(thrown(() -> note((StringBuilder) TEXT.getAndSet(v, "set"))), v.text); // expect: ClassCastException set
    show(thrown(() -> TEXT.getAndAdd(v, "")), thrown(() -> field("fixed", int.class).set(v, 1))); // expect: UnsupportedOperationException UnsupportedOperationException
    show(thrown(() -> OBJECTS.get(objects, 2)), thrown(() -> OBJECTS.set(objects, 0, 1)), thrown(() -> OBJECTS.get(bytes, 0))); // expect: ArrayIndexOutOfBoundsException ArrayStoreException ClassCastException
    show(thrown(() -> BIG_LONGS.getVolatile(bytes, 1)), support.Out.failure(() -> BIG_LONGS.get(bytes, 4)) instanceof IndexOutOfBoundsException); // expect: IllegalStateException true

    VarHandle ints = byteBufferViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    ByteBuffer slice = ByteBuffer.wrap(bytes, 3, 6).slice();
    ints.set(slice, 1, 0x01020304);
    show(bytes[4], bytes[7], thrown(() -> ints.get(slice, 3)), thrown(() -> ints.set(slice.asReadOnlyBuffer(), 0, 1))); // expect: 1 4 IndexOutOfBoundsException ReadOnlyBufferException

    VarHandle exact = J.withInvokeExactBehavior();
    show(thrown(() -> exact.set(v, 1L)), thrown(() -> exact.set(v, 1)), thrown(() -> exact.withInvokeBehavior().set(v, 2)), v.j); // expect: nothing WrongMethodTypeException nothing 2
    VarHandle count = lookup().findStaticVarHandle(Late.class, "count", long.class);
    show((long) count.getAndAdd(2), Late.count, notes()); // expect: 40 42 40
    show(J, ints, count.accessModeType(AccessMode.COMPARE_AND_SET)); // expect: VarHandle[varType=long, coord=[class invoke.VarHandles]] VarHandle[varType=int, coord=[class java.nio.ByteBuffer, int]] (long,long)boolean
    show(J.describeConstable().get(), count.describeConstable().get(), OBJECTS.describeConstable().get(), ints.describeConstable()); // expect: VarHandleDesc[VarHandles.j:long] VarHandleDesc[static VarHandles$Late.count:long] VarHandleDesc[Object[][]] Optional.empty
    show(MethodHandles.varHandleInvoker(AccessMode.GET, J.accessModeType(AccessMode.GET).generic()).invoke(J, v)); // expect: 2
    show(thrown(() -> lookup().findVarHandle(VarHandles.class, "i", long.class)), thrown(() -> lookup().findVarHandle(Late.class, "count", long.class))); // expect: NoSuchFieldException IllegalAccessException
    show(thrown(() -> lookup().findVarHandle(String.class, "hash", int.class)), thrown(() -> MethodHandles.publicLookup().findVarHandle(VarHandles.class, "i", int.class))); // expect: IllegalAccessException IllegalAccessException
    show((long) lookup().unreflectVarHandle(VarHandles.class.getDeclaredField("j")).get(v)); // expect: 2
  }
}
