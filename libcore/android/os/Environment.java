package android.os;

import java.io.File;

public class Environment {
    public static final String MEDIA_MOUNTED = "mounted";

    public static File getRootDirectory() { return new File("/system"); }

    public static File getDataDirectory() { return new File("/data"); }

    public static File getExternalStorageDirectory() { return new File("/sdcard"); }

    public static File getExternalStoragePublicDirectory(String type) { return new File(getExternalStorageDirectory(), type); }

    public static String getExternalStorageState() { return getExternalStorageDirectory().isDirectory() ? MEDIA_MOUNTED : "removed"; }
}
