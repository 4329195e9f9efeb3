package dalvik.system;

import java.io.IOException;

public final class VMDebug {
    private VMDebug() {}

    public static native boolean isDebuggerConnected();

    public static native boolean isDebuggingEnabled();

    public static native boolean isMethodTracingActive();

    /** A buffer size of 0 means 8 MB. Allocations are not counted, so the flags mean nothing. */
    public static native void startMethodTracing(String path, int bufferSize, int flags);

    /** Every call is recorded, even if sampling is asked for. */
    public static void startMethodTracing(String path, int bufferSize, int flags, boolean samples, int interval) {
        startMethodTracing(path, bufferSize, flags);
    }

    public static int getMethodTracingMode() { return isMethodTracingActive() ? 1 : 0; }

    public static native void stopMethodTracing();

    public static native void dumpHprofData(String path) throws IOException;
}
