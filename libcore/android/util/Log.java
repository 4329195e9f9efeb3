package android.util;

import java.io.PrintWriter;
import java.io.StringWriter;

/** Writes to the VM's log, in logcat's brief format. */
public final class Log {
    public static final int VERBOSE = 2, DEBUG = 3, INFO = 4, WARN = 5, ERROR = 6, ASSERT = 7;

    private Log() {}

    public static int v(String tag, String message) { return println(VERBOSE, tag, message); }

    public static int v(String tag, String message, Throwable cause) { return println(VERBOSE, tag, message, cause); }

    public static int d(String tag, String message) { return println(DEBUG, tag, message); }

    public static int d(String tag, String message, Throwable cause) { return println(DEBUG, tag, message, cause); }

    public static int i(String tag, String message) { return println(INFO, tag, message); }

    public static int i(String tag, String message, Throwable cause) { return println(INFO, tag, message, cause); }

    public static int w(String tag, String message) { return println(WARN, tag, message); }

    public static int w(String tag, String message, Throwable cause) { return println(WARN, tag, message, cause); }

    public static int e(String tag, String message) { return println(ERROR, tag, message); }

    public static int e(String tag, String message, Throwable cause) { return println(ERROR, tag, message, cause); }

    public static int wtf(String tag, String message) { return println(ERROR, tag, message); }

    public static int wtf(String tag, String message, Throwable cause) { return println(ERROR, tag, message, cause); }

    public static int w(String tag, Throwable cause) { return println(WARN, tag, getStackTraceString(cause)); }

    public static int wtf(String tag, Throwable cause) { return wtf(tag, cause.getMessage(), cause); }

    public static boolean isLoggable(String tag, int priority) { return priority >= INFO; }

    public static String getStackTraceString(Throwable throwable) {
        StringWriter text = new StringWriter();
        if (throwable != null) throwable.printStackTrace(new PrintWriter(text));
        return text.toString();
    }

    private static int println(int priority, String tag, String message, Throwable cause) {
        return println(priority, tag, message + "\n" + getStackTraceString(cause));
    }

    public static native int println(int priority, String tag, String message);
}
