package android.app;

import android.content.Context;
import android.content.Intent;
import android.os.Bundle;
import android.os.Handler;
import android.os.Looper;
import java.util.concurrent.CompletableFuture;

/**
 * What of an instrumentation needs no screen and no `am instrument`. It is in the app that it instruments. The other
 * methods are left out, so that a call to one is reported by name and a hook can supply it.
 */
public class Instrumentation {
    private Thread runner;

    public static final class ActivityResult {
        private final int code;
        private final Intent data;

        public ActivityResult(int code, Intent data) {
            this.code = code;
            this.data = data;
        }

        public int getResultCode() { return code; }

        public Intent getResultData() { return data; }
    }

    public void onCreate(Bundle arguments) {}

    public void onStart() {}

    public void onDestroy() {}

    /** Leaves the exception to be handled as usual. */
    public boolean onException(Object source, Throwable exception) { return false; }

    public void start() {
        if (runner != null) throw new RuntimeException("Instrumentation already started");
        runner = new Thread(this::onStart, "Instr: " + getClass().getName());
        runner.start();
    }

    public Context getContext() { return getTargetContext(); }

    public Context getTargetContext() { return ActivityThread.currentApplication().getBaseContext(); }

    public String getProcessName() { return Application.getProcessName(); }

    public boolean isProfiling() { return false; }

    public static Application newApplication(Class<?> type, Context context)
            throws InstantiationException, IllegalAccessException, ClassNotFoundException {
        @SuppressWarnings("deprecation")
        Application application = (Application) type.newInstance();
        application.attach(context);
        return application;
    }

    public Application newApplication(ClassLoader loader, String className, Context context)
            throws InstantiationException, IllegalAccessException, ClassNotFoundException {
        return newApplication(loader.loadClass(className), context);
    }

    public void callApplicationOnCreate(Application application) { application.onCreate(); }

    /** What the task throws is thrown to the caller, since the main looper could not go on after it. */
    public void runOnMainSync(Runnable task) {
        requireOtherThanLooper();
        Throwable failure = CompletableFuture.runAsync(task, mainHandler()::post).handle((none, thrown) -> thrown).join();
        if (failure == null) return;
        if (failure.getCause() instanceof Error error) throw error;
        throw (RuntimeException) (failure.getCause() instanceof RuntimeException ? failure.getCause() : failure);
    }

    public void waitForIdle(Runnable recipient) {
        mainHandler().post(() -> Looper.myQueue().addIdleHandler(() -> {
            if (recipient != null) recipient.run();
            return false;
        }));
    }

    public void waitForIdleSync() {
        requireOtherThanLooper();
        CompletableFuture<Void> idle = new CompletableFuture<>();
        waitForIdle(() -> idle.complete(null));
        idle.join();
    }

    private static Handler mainHandler() { return new Handler(Looper.getMainLooper()); }

    private static void requireOtherThanLooper() {
        if (Looper.getMainLooper().runsOn(Thread.currentThread())) {
            throw new RuntimeException("This method can not be called from the main application thread");
        }
    }
}
