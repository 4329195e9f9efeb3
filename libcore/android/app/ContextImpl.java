package android.app;

import android.content.Context;
import android.content.SharedPreferences;
import android.content.pm.ApplicationInfo;
import android.content.pm.PackageManager;
import android.content.res.AssetManager;
import android.content.res.Resources;
import android.os.Environment;
import android.os.Looper;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.util.HashMap;
import java.util.Map;

final class ContextImpl extends Context {
    private final Application application;
    private final ApplicationInfo info = ApplicationPackageManager.ownPackage().applicationInfo;
    private final PackageManager packageManager = new ApplicationPackageManager();
    private final Resources resources = new Resources();
    private final Map<String, SharedPreferences> preferences = new HashMap<>();

    ContextImpl(Application application) { this.application = application; }

    private static File made(File folder) {
        folder.mkdirs();
        return folder;
    }

    private static String plain(String name) {
        if (name.contains("/")) throw new IllegalArgumentException("File " + name + " contains a path separator");
        return name;
    }

    private static File fileIn(File folder, String name) { return new File(folder, plain(name)); }

    private File folder(String name) { return made(fileIn(new File(info.dataDir), name)); }

    private File externalFolder(String name) {
        return made(new File(Environment.getExternalStorageDirectory(), "Android/data/" + getPackageName() + "/" + name));
    }

    public Context getApplicationContext() { return application; }

    public String getPackageName() { return info.packageName; }

    public PackageManager getPackageManager() { return packageManager; }

    public ApplicationInfo getApplicationInfo() { return info; }

    public String getPackageCodePath() { return info.sourceDir; }

    public String getPackageResourcePath() { return info.publicSourceDir; }

    public ClassLoader getClassLoader() { return ClassLoader.getSystemClassLoader(); }

    public AssetManager getAssets() { return resources.getAssets(); }

    public Resources getResources() { return resources; }

    public Looper getMainLooper() { return Looper.getMainLooper(); }

    public synchronized SharedPreferences getSharedPreferences(String name, int mode) {
        return preferences.computeIfAbsent(name, absent -> new SharedPreferencesImpl(preferencesPath(name)));
    }

    public synchronized boolean deleteSharedPreferences(String name) {
        preferences.remove(name);
        File file = new File(preferencesPath(name));
        return file.delete() || !file.exists();
    }

    private String preferencesPath(String name) { return info.dataDir + "/shared_prefs/" + plain(name + ".xml"); }

    public File getDataDir() { return made(new File(info.dataDir)); }

    public File getFilesDir() { return folder("files"); }

    public File getCacheDir() { return folder("cache"); }

    public File getCodeCacheDir() { return folder("code_cache"); }

    public File getNoBackupFilesDir() { return folder("no_backup"); }

    /** Null, as on a device with no card, where there is no /sdcard. */
    public File getExternalFilesDir(String type) { return hasCard() ? externalFolder(type == null ? "files" : "files/" + type) : null; }

    public File getExternalCacheDir() { return hasCard() ? externalFolder("cache") : null; }

    private static boolean hasCard() { return Environment.getExternalStorageState().equals(Environment.MEDIA_MOUNTED); }

    public File getDir(String name, int mode) { return folder("app_" + name); }

    public File getDatabasePath(String name) { return name.startsWith("/") ? new File(name) : fileIn(folder("databases"), name); }

    public File getFileStreamPath(String name) { return fileIn(getFilesDir(), name); }

    public FileInputStream openFileInput(String name) throws FileNotFoundException { return new FileInputStream(getFileStreamPath(name)); }

    public FileOutputStream openFileOutput(String name, int mode) throws FileNotFoundException {
        return new FileOutputStream(getFileStreamPath(name), (mode & MODE_APPEND) != 0);
    }

    public boolean deleteFile(String name) { return getFileStreamPath(name).delete(); }

    public String[] fileList() { return getFilesDir().list(); }

    /** This device has no services, and null is how Android says so. */
    public Object getSystemService(String name) { return null; }

    public int checkSelfPermission(String permission) { return PackageManager.PERMISSION_DENIED; }
}
