import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.function.IntUnaryOperator;

/** What the fuzzer mutates: a little of everything that a class can hold. Each `case…` method can be run by itself. */
@Sample.Note(text = "caf\u00e9 \0", numbers = {1, -1L << 40}, kind = Sample.Kind.ODD, type = int[].class)
public class Sample implements Comparable<Sample> {
    static final long BIG = 0x123456789abcL;
    static final double HALF = 0.5;
    static final String NAME = "sample";
    static int total;
    static int fuel;

    @Deprecated private byte small;
    private long wide;
    private Object link;

    @Retention(RetentionPolicy.RUNTIME)
    @interface Note {
        String text() default "";
        long[] numbers() default {};
        Kind kind() default Kind.EVEN;
        Class<?> type() default Object.class;
    }

    enum Kind { EVEN, ODD }

    interface Shape {
        default float area() { return 1.5f; }
    }

    record Point(int x, double y) implements Shape {}

    Sample(@Note(text = "parameter") int seed) {
        small = (byte) seed;
        wide = seed * BIG;
    }

    @Override public int compareTo(Sample other) {
        return Long.compare(wide, other.wide);
    }

    /** A mutant is run only if each of its loops passes through here. */
    static void tick() {
        if (--fuel < 0) throw new Error("out of fuel");
    }

    static long caseArithmetic(int n) {
        long sum = 0;
        float f = n;
        double d = HALF;
        for (int i = 0; i < 40; i++) {
            tick();
            sum = (sum << 3 ^ sum >>> 5) + i * n / (i + 1) % 7 - (short) sum + (char) i;
            f = f * 0.75f - i;
            d = d > f ? d / 3 + sum : -d % 5;
        }
        return sum + (long) d + (int) f;
    }

    static long caseArrays(int n) {
        int[] ints = {3, 1, 4, 1, 5, 9, 2, 6};
        long[] longs = {BIG, -1, 7};
        byte[] bytes = new byte[8];
        char[] chars = {'a', 'b', 'c', 'd'};
        float[] floats = new float[4];
        double[][] grid = new double[2][3];
        for (int i = 0; i < ints.length; i++) {
            tick();
            bytes[i] = (byte) (ints[i] * n * 31);
            floats[i & 3] += bytes[i];
            grid[i & 1][i % 3] += floats[i & 3] + chars[i & 3];
            longs[i % 3] ^= (long) grid[i & 1][i % 3];
        }
        return longs[0] + longs[1] + longs[2];
    }

    static long caseSwitches(int n) {
        int sum = 0;
        for (int i = 0; i < 12; i++) {
            tick();
            switch ((i + n) & 7) {
                case 0: sum += 2;
                case 1: sum *= 3; break;
                case 2: continue;
                case 3: sum = -sum; break;
                default: sum--;
            }
            switch (sum) {
                case -100 -> sum = 5;
                case 6 -> sum = 1000;
                case 1000 -> sum = -100;
                default -> sum ^= i;
            }
        }
        return sum;
    }

    static long caseExceptions(int n) {
        long result = 0;
        Object lock = n > 2 ? NAME : new int[n & 3];
        for (int i = -1; i < 3; i++) {
            tick();
            try {
                synchronized (lock) {
                    result += 100 / i + ((int[]) lock)[i];
                }
            } catch (ArithmeticException | ClassCastException e) {
                result = result * 2 + 1;
            } catch (RuntimeException e) {
                result -= 7;
            } finally {
                total = i;
            }
        }
        return result + total;
    }

    static long caseObjects(int n) {
        Sample first = new Sample(n), second = new Sample(n * 77);
        first.link = n % 2 == 0 ? second : new Point(n, HALF);
        second.small += 100;
        long result = first.compareTo(second) + second.small;
        if (first.link instanceof Shape shape) result += shape.area();
        if (first.link instanceof Sample sample) result ^= sample.wide;
        IntUnaryOperator scale = x -> x * n + first.small;
        return result + scale.applyAsInt(3) + (NAME + n + Kind.values()[n & 1]).length();
    }
}
