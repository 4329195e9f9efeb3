package android.os;

import dalvik.system.VMDebug;
import java.io.IOException;

public final class Debug {
    private static final int POLL_MILLISECONDS = 100;

    private Debug() {}

    public static boolean isDebuggerConnected() { return VMDebug.isDebuggerConnected(); }

    public static boolean waitingForDebugger() { return false; }

    /** Returns at once unless the VM was started for a debugger. */
    public static void waitForDebugger() {
        while (VMDebug.isDebuggingEnabled() && !isDebuggerConnected()) SystemClock.sleep(POLL_MILLISECONDS);
    }

    public static void startMethodTracing() { startMethodTracing(null); }

    public static void startMethodTracing(String path) { startMethodTracing(path, 0); }

    public static void startMethodTracing(String path, int bufferSize) { startMethodTracing(path, bufferSize, 0); }

    /** The path gains ".trace" if it lacks that. */
    public static void startMethodTracing(String path, int bufferSize, int flags) {
        String name = path == null ? "dmtrace" : path;
        VMDebug.startMethodTracing(name.endsWith(".trace") ? name : name + ".trace", bufferSize, flags);
    }

    public static void stopMethodTracing() { VMDebug.stopMethodTracing(); }

    public static void dumpHprofData(String path) throws IOException { VMDebug.dumpHprofData(path); }
}
