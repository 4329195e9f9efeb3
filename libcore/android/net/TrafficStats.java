package android.net;

/** No traffic is counted, so a thread's tag is only remembered. */
public class TrafficStats {
    public static final int UNSUPPORTED = -1;

    private static final ThreadLocal<Integer> TAG = ThreadLocal.withInitial(() -> -1);

    public static int getThreadStatsTag() { return TAG.get(); }

    public static void setThreadStatsTag(int tag) { TAG.set(tag); }

    public static void clearThreadStatsTag() { TAG.remove(); }

    public static void incrementOperationCount(int count) {}

    public static void incrementOperationCount(int tag, int count) {}

    public static long getTotalRxBytes() { return UNSUPPORTED; }

    public static long getTotalTxBytes() { return UNSUPPORTED; }
}
