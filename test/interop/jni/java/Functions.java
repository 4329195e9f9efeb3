import java.lang.reflect.Member;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** The Java side of functions.c, which goes through JNIEnv's and JavaVM's tables. */
public class Functions {
    static class Base {
        boolean z; byte b; char c; short s; int i; long j; float f; double d; Object l;
        static boolean sz; static byte sb; static char sc; static short ss; static int si;
        static long sj; static float sf; static double sd; static Object sl;

        Base(boolean z, byte b, char c, short s, int i, long j, float f, double d, Object l) {
            this.z = z; this.b = b; this.c = c; this.s = s; this.i = i; this.j = j; this.f = f; this.d = d; this.l = l;
        }

        String name() { return "base"; }

        @Override
        public String toString() { return Arrays.asList(z, b, (int) c, s, i, j, f, d, l).toString(); }
    }

    static class Derived extends Base {
        Derived() { super(true, (byte) -2, '\uffff', (short) -4, -5, Long.MIN_VALUE, 7.5f, -8.25, "nine"); }

        @Override
        String name() { return "derived"; }
    }

    static boolean echo(boolean value) { return !value; }
    static byte echo(byte value) { return (byte) (value + 1); }
    static char echo(char value) { return (char) (value + 1); }
    static short echo(short value) { return (short) (value + 1); }
    static int echo(int value) { return value + 1; }
    static long echo(long value) { return value + 1; }
    static float echo(float value) { return value + 1; }
    static double echo(double value) { return value + 1; }

    static void show(Object value) {
        String text = Arrays.deepToString(new Object[] {value});
        System.out.println(text.chars().allMatch(c -> c >= ' ' && c < 127) ? text : Arrays.toString(text.chars().toArray()));
    }

    static void fail() { throw new IllegalStateException("from Java"); }

    static int down(int depth) {
        if (depth > 0) return nest(depth - 1) + 1;
        StackTraceElement[] trace = new Throwable().getStackTrace();
        for (int i = 0; i < 4; i++) show(trace[i].getMethodName() + " " + trace[i].isNativeMethod());
        return 0;
    }

    static void onThread() { show(Thread.currentThread().getName() + " " + Thread.currentThread().isDaemon()); }
    static void collect() { System.gc(); }

    static native void calls(Base base);
    static native void fields(Base base);
    static native void strings(String text);
    static native void arrays();
    static native void exceptions();
    static native void references();
    static native Member reflect(Member member, boolean isMethod);
    static native ByteBuffer buffers(ByteBuffer javas);
    static native int nest(int depth);
    static native void attach();
    static native boolean monitors(Object lock);
    synchronized native boolean holdsOwnLock();
    static native int registered(int value);
    static native void unregister();
    static native int over_loadé(int value);
    static native int over_loadé(String[] texts, long value);
    static native Class<?> define(ClassLoader loader, byte[] classFile);
    static native void absent();

    /** The buffer's array must show what C wrote, and outlive the buffer. HotSpot's has none, so it gives a copy. */
    static byte[] changedThroughAddress(int value) {
        ByteBuffer buffer = ByteBuffer.allocateDirect(2).put(1, (byte) value);
        byte[] backing = buffer.hasArray() ? buffer.array() : null;
        buffers(buffer);
        return backing != null ? backing : new byte[] {buffer.get(0), buffer.get(1)};
    }

    public static void main(String[] args) throws Exception {
        System.loadLibrary("functions");
        System.loadLibrary("functions");
        calls(new Derived());
        fields(new Derived());
        show(Arrays.asList(Base.sz, Base.sb, (int) Base.sc, Base.ss, Base.si, Base.sj, Base.sf, Base.sd, Base.sl));
        strings("a\0é€\ud83d\ude00");
        arrays();
        try {
            exceptions();
        } catch (ArithmeticException e) {
            show(e);
        }
        references();
        show(reflect(Base.class.getDeclaredField("j"), false));
        show(reflect(Derived.class.getDeclaredMethod("name"), true));
        ByteBuffer javas = ByteBuffer.allocateDirect(16).put(5, (byte) 7);
        ByteBuffer natives = buffers(javas.position(4).slice());
        show(javas.get(5) + " " + natives.capacity() + " " + natives.get(1));
        byte[] kept = changedThroughAddress(7);
        for (int i = 0; i < 3; i++) System.gc();
        show(changedThroughAddress(20)[1] + " " + kept[1]);
        show(define(new ClassLoader() {}, Files.readAllBytes(Path.of(args[0], "Run.class"))).getDeclaredMethod("run"));
        show(nest(200));
        attach();
        show(monitors(new Object()) + " " + new Functions().holdsOwnLock());
        show(over_loadé(1) + " " + over_loadé(new String[3], 1L << 40) + " " + registered(20));
        unregister();
        for (Runnable unbound : new Runnable[] {() -> registered(1), Functions::absent}) {
            try {
                unbound.run();
            } catch (UnsatisfiedLinkError e) {
                show(e.getClass());
            }
        }
    }
}
