package dalvik.system;

/** Views of the calling thread's stack, without the frames of reflection and lambdas. */
public final class VMStack {
    private VMStack() {}

    /** The class of each frame, starting with the caller's. */
    public static native Class<?>[] getClasses();

    /** The loader of the caller's caller. */
    public static ClassLoader getCallingClassLoader() {
        Class<?>[] classes = getClasses();
        return classes.length > 2 ? classes[2].getClassLoader() : null;
    }

    /** The class of the caller's caller's caller. */
    public static Class<?> getStackClass2() {
        Class<?>[] classes = getClasses();
        return classes.length > 3 ? classes[3] : null;
    }

    public static StackTraceElement[] getThreadStackTrace(Thread thread) {
        return thread.getStackTrace();
    }
}
