package android.os;

/** Policies can be read, set and restored. None is enforced. */
public final class StrictMode {
    private static final ThreadLocal<ThreadPolicy> POLICY = ThreadLocal.withInitial(() -> ThreadPolicy.LAX);

    private StrictMode() {}

    public static final class ThreadPolicy {
        public static final ThreadPolicy LAX = new ThreadPolicy();

        private ThreadPolicy() {}

        public static final class Builder {
            public Builder() {}

            public Builder(ThreadPolicy policy) {}

            public Builder permitAll() { return this; }

            public Builder permitNetwork() { return this; }

            public Builder permitDiskReads() { return this; }

            public Builder permitDiskWrites() { return this; }

            public ThreadPolicy build() { return new ThreadPolicy(); }
        }
    }

    public static ThreadPolicy getThreadPolicy() { return POLICY.get(); }

    public static void setThreadPolicy(ThreadPolicy policy) { POLICY.set(policy); }

    public static ThreadPolicy allowThreadDiskReads() { return getThreadPolicy(); }

    public static ThreadPolicy allowThreadDiskWrites() { return getThreadPolicy(); }
}
