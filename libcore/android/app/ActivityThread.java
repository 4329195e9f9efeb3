package android.app;

import android.os.Looper;

/** Where code with no Context at hand finds one, on Android too. The app's own Application class is not run. */
public final class ActivityThread {
    private static final ActivityThread INSTANCE = new ActivityThread();

    private final Application application = new Application();

    private ActivityThread() {
        application.attach(new ContextImpl(application));
        Looper.getMainLooper();
    }

    public static ActivityThread currentActivityThread() { return INSTANCE; }

    public static Application currentApplication() { return INSTANCE.application; }

    public static String currentPackageName() { return currentApplication().getPackageName(); }

    public Application getApplication() { return application; }
}
