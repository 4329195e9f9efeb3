package shapes;

import java.lang.invoke.MethodHandle;

/** Methods whose converted code the tests look at. */
class Shapes {
    static native void see(String name, Object value);
    static native void see(String name, int value);
    static native void see(String name, long value);
    static native int six(int a, int b, int c, int d, int e, int f);

    static int folds() {
        int a = 6, b = 7;
        long unused = a * 1000L;
        return a * b > 40 ? a * b : six(a, a, a, a, a, a);
    }

    static int literals(int x) { return (1000 - (x + 5) * 300) >>> 33; }

    static long inPlace(long a, long b) { return (a + b) * b; }

    static int passesOn(int a, int b, int c, int d, int e, int f) { return six(a, b, c, d, e, f); }

    static int gathers(int[] n) { return six(n[0], n.length, 7, 8, 9, 10); }

    static short[] table() { return new short[] { 1, -2, 3, 400 }; }

    static boolean flag(boolean[][] grid, byte[] bytes, boolean first) {
        boolean[] row = null;
        for (int i = 0; i < 2; i++) if (row == null || first) row = grid[i];
        return row[bytes[0]];
    }

    static int deadDivision(int x) {
        int unused = 1 / x;
        return 0;
    }

    static void choosesNothing(int x) {
        switch (x) { case 1: case 5: break; default: }
        if (x > 0) {}
    }

    static String text() { return "text"; }

    static int handlers(int[] n) {
        try {
            return n[0];
        } catch (NullPointerException e) {
            return 1;
        } catch (RuntimeException e) {
            return 2;
        } finally {
            n = null;
        }
    }

    /** Each call passes a variable under its own name. */
    void variables(int count, long total, Object label) {
        int copy = count, unused = 5;
        for (int i = 0; i < count; i++) {
            Object made = label;
            try {
                made = new Object();
                total += i;
                see("made", made);
            } catch (RuntimeException e) {
                see("made", made);
                see("e", e);
            }
            see("i", i);
        }
        String later;
        if (count > 3) later = "many"; else later = (String) label;
        count = 0;
        see("later", later);
        see("copy", copy);
        see("count", count);
        see("total", total);
        see("label", label);
    }
}

class Handles {
    static int call(MethodHandle handle) throws Throwable { return (int) handle.invokeExact(1L); }
}

@Deprecated
class Old {
    class Inner {}
}
