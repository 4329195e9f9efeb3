package android.os;

public class Process {
    public static final int THREAD_PRIORITY_DEFAULT = 0, THREAD_PRIORITY_BACKGROUND = 10;

    private static final ThreadLocal<Integer> PRIORITY = ThreadLocal.withInitial(() -> THREAD_PRIORITY_DEFAULT);

    public static native int myPid();

    public static native int myUid();

    public static UserHandle myUserHandle() { return UserHandle.getUserHandleForUid(myUid()); }

    public static int myTid() { return myPid() + (int) Thread.currentThread().getId() - 1; }

    public static boolean isApplicationUid(int uid) { return UserHandle.getAppId(uid) >= 10_000 && UserHandle.getAppId(uid) < 20_000; }

    public static boolean is64Bit() { return true; }

    /** Threads take equal turns, so a priority is only remembered. */
    public static void setThreadPriority(int priority) { PRIORITY.set(priority); }

    public static int getThreadPriority(int tid) { return tid == 0 || tid == myTid() ? PRIORITY.get() : THREAD_PRIORITY_DEFAULT; }

    public static void killProcess(int pid) {
        if (pid == myPid()) Runtime.getRuntime().halt(137);
    }
}
