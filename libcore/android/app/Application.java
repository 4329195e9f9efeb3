package android.app;

import android.content.Context;
import android.content.ContextWrapper;

public class Application extends ContextWrapper {
    public Application() { super(null); }

    void attach(Context base) { attachBaseContext(base); }

    public void onCreate() {}

    public void onTerminate() {}

    public static String getProcessName() { return ActivityThread.currentPackageName(); }
}
