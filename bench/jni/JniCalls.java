import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Prints a checksum, and the nanoseconds that one call takes in the best of many rounds. */
public class JniCalls {
    static final int CALLS = 50_000;
    static final int[] NUMBERS = new int[16];

    static native void empty();
    static native long mix(int a, long b, double c, Object d);
    static native int lend(String text, int[] numbers);
    static native int callBack(int n);

    static int next(int n) {
        return n + 1;
    }

    static int round(IntUnaryOperator call) {
        int value = 0;
        for (int i = 0; i < CALLS; i++) value = call.applyAsInt(value);
        return value;
    }

    public static void main(String[] args) {
        System.loadLibrary("calls");
        IntUnaryOperator call = Map.<String, IntUnaryOperator>of(
                "empty-call", n -> { empty(); return n + 1; },
                "four-arguments", n -> (int) mix(n, 2, 0.5, NUMBERS),
                "string-and-array", n -> n + lend("some text", NUMBERS),
                "callback", JniCalls::callBack).get(args[0]);
        long best = Long.MAX_VALUE;
        int checksum = 0;
        for (int i = 0; i < 40; i++) {
            long start = System.nanoTime();
            checksum = round(call);
            best = Math.min(best, System.nanoTime() - start);
        }
        System.out.println(checksum + " " + best / CALLS);
    }
}
