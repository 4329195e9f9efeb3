package android.os;

/** The device never sleeps, so its clocks are one. */
public final class SystemClock {
    private SystemClock() {}

    public static long elapsedRealtimeNanos() { return System.nanoTime(); }

    public static long elapsedRealtime() { return elapsedRealtimeNanos() / 1_000_000; }

    public static long uptimeMillis() { return elapsedRealtime(); }

    public static long currentThreadTimeMillis() { return elapsedRealtime(); }

    /** An interrupt does not end it, and stays pending. */
    public static void sleep(long milliseconds) {
        boolean wasInterrupted = false;
        for (long end = uptimeMillis() + milliseconds, left = milliseconds; left > 0; left = end - uptimeMillis()) {
            try {
                Thread.sleep(left);
            } catch (InterruptedException e) {
                wasInterrupted = true;
            }
        }
        if (wasInterrupted) Thread.currentThread().interrupt();
    }
}
