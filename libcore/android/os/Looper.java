package android.os;

/**
 * A thread's loop of messages. If no thread has prepared the main looper when it is asked for, a daemon runs it, since
 * the thread named "main" is busy with the caller's code; both then count as the main thread.
 */
public final class Looper {
    private static final ThreadLocal<Looper> CURRENT = new ThreadLocal<>();
    private static Looper main;
    private static boolean hasStandIn;

    private final MessageQueue queue = new MessageQueue();
    private Thread thread = Thread.currentThread();

    private Looper() {}

    public static void prepare() {
        if (CURRENT.get() != null) throw new RuntimeException("Only one Looper may be created per thread");
        CURRENT.set(new Looper());
    }

    public static synchronized void prepareMainLooper() {
        if (main != null) throw new IllegalStateException("The main Looper has already been prepared.");
        prepare();
        main = myLooper();
    }

    public static synchronized Looper getMainLooper() {
        if (main == null) {
            main = new Looper();
            hasStandIn = true;
            main.thread = new Thread(() -> {
                CURRENT.set(main);
                loop();
            }, "main");
            main.thread.setDaemon(true);
            main.thread.start();
        }
        return main;
    }

    public static Looper myLooper() {
        Looper own = CURRENT.get();
        return own == null && hasStandIn && Thread.currentThread().getName().equals("main") ? main : own;
    }

    public static MessageQueue myQueue() { return myLooper().queue; }

    public static void loop() {
        Looper looper = myLooper();
        if (looper == null) throw new RuntimeException("No Looper; Looper.prepare() wasn't called on this thread.");
        for (Message message; (message = looper.queue.next()) != null; ) message.target.dispatchMessage(message);
    }

    public MessageQueue getQueue() { return queue; }

    public Thread getThread() { return isCurrentThread() ? Thread.currentThread() : thread; }

    public boolean isCurrentThread() { return myLooper() == this; }

    /** Unlike `isCurrentThread`, this is false of a thread that only counts as the main one. Android has no such method. */
    public boolean runsOn(Thread candidate) { return thread == candidate; }

    public void quit() { quit(false); }

    public void quitSafely() { quit(true); }

    private void quit(boolean keepsDue) {
        if (this == main) throw new IllegalStateException("Main thread not allowed to quit.");
        queue.quit(keepsDue);
    }
}
