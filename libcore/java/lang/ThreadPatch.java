package java.lang;

import dalvik.annotation.patch.Add;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import java.security.AccessControlContext;
import java.util.Objects;

@Patch(Thread.class)
final class ThreadPatch {
    @Shadow private String name;
    @Shadow private int priority;
    @Shadow private boolean daemon;
    @Shadow private ThreadGroup group;
    @Shadow private ClassLoader contextClassLoader;
    @Shadow private Runnable target;
    @Shadow private long stackSize;
    @Shadow private long tid;
    @Shadow private int threadStatus;
    @Shadow private Object blockerLock;
    @Shadow ThreadLocal.ThreadLocalMap inheritableThreadLocals;

    /** The context class loader is the system's, which may not have been made yet. */
    private boolean awaitsSystemLoader;

    /** For a thread that is already running: the main thread, or one that native code has attached. */
    @Add
    ThreadPatch(String name, boolean daemon) {
        this.name = name;
        this.daemon = daemon;
        priority = Thread.NORM_PRIORITY;
        tid = nextThreadID();
        threadStatus = 1;
        blockerLock = new Object();
        awaitsSystemLoader = true;
        group = ThreadGroupPatch.main();
        group.addUnstarted();
        group.add((Thread) (Object) this);
    }

    /** Passes on the context class loader without making it, and has no security context to pass on. */
    @Replace
    private ThreadPatch(ThreadGroup group, Runnable target, String name, long stackSize, AccessControlContext unused,
            boolean inherits) {
        this.name = Objects.requireNonNull(name, "name cannot be null");
        this.target = target;
        this.stackSize = stackSize;
        blockerLock = new Object();
        Thread parent = Thread.currentThread();
        this.group = group != null ? group : parent.getThreadGroup();
        this.group.addUnstarted();
        daemon = parent.isDaemon();
        priority = Math.min(parent.getPriority(), this.group.getMaxPriority());
        awaitsSystemLoader = parent.getClass() == Thread.class && ((ThreadPatch) (Object) parent).awaitsSystemLoader;
        contextClassLoader = awaitsSystemLoader ? null : parent.getContextClassLoader();
        if (inherits && parent.inheritableThreadLocals != null) {
            inheritableThreadLocals = ThreadLocal.createInheritedMap(parent.inheritableThreadLocals);
        }
        tid = nextThreadID();
    }

    @Shadow
    private static native long nextThreadID();

    @Replace
    public ClassLoader getContextClassLoader() {
        return awaitsSystemLoader ? ClassLoader.getSystemClassLoader() : contextClassLoader;
    }

    @Replace
    public void setContextClassLoader(ClassLoader loader) {
        contextClassLoader = loader;
        awaitsSystemLoader = false;
    }

    @Replace
    public Thread.State getState() {
        return Thread.State.values()[stateOrdinal()];
    }

    private native int stateOrdinal();

    // The scheduler knows no priorities, and the host no green threads.

    @Replace
    private void setPriority0(int priority) {}

    @Replace
    private void setNativeName(String name) {}

    @Replace
    private static void clearInterruptEvent() {}

    // As on Android, no thread can be stopped or suspended by another.

    @Replace
    public void stop() {
        throw new UnsupportedOperationException();
    }

    @Replace
    public void suspend() {
        throw new UnsupportedOperationException();
    }

    @Replace
    public void resume() {
        throw new UnsupportedOperationException();
    }
}
