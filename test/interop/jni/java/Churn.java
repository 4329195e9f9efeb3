/** Measures both heaps around many calls that take and return strings and arrays. */
public class Churn {
    static native String combine(String text, int[] numbers);
    static native long nativeBytes();

    static long javaBytes() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    static int call(int count) {
        int right = 0;
        for (int i = 0; i < count; i++) {
            int[] numbers = {i, 1};
            right += combine("call é", numbers).equals("call é") && numbers[1] == i + 1 ? 1 : 0;
        }
        return right;
    }

    public static void main(String[] args) {
        System.loadLibrary("churn");
        call(1000);
        long nativeBefore = nativeBytes();
        long javaBefore = javaBytes();
        int calls = call(1_000_000);
        long javaGrowth = javaBytes() - javaBefore;
        System.out.println(calls + " calls, " + (nativeBytes() - nativeBefore) + " native bytes, "
                + (javaGrowth < 1 << 20 ? "under 1 MB" : javaGrowth) + " of Java's");
    }
}
