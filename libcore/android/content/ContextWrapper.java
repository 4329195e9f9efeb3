package android.content;

import android.content.pm.ApplicationInfo;
import android.content.pm.PackageManager;
import android.content.res.AssetManager;
import android.content.res.Resources;
import android.os.Looper;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;

public class ContextWrapper extends Context {
    private Context base;

    public ContextWrapper(Context base) { this.base = base; }

    protected void attachBaseContext(Context base) {
        if (this.base != null) throw new IllegalStateException("Base context already set");
        this.base = base;
    }

    public Context getBaseContext() { return base; }

    @Override
    public Context getApplicationContext() { return base.getApplicationContext(); }

    @Override
    public String getPackageName() { return base.getPackageName(); }

    @Override
    public PackageManager getPackageManager() { return base.getPackageManager(); }

    @Override
    public ApplicationInfo getApplicationInfo() { return base.getApplicationInfo(); }

    @Override
    public String getPackageCodePath() { return base.getPackageCodePath(); }

    @Override
    public String getPackageResourcePath() { return base.getPackageResourcePath(); }

    @Override
    public ClassLoader getClassLoader() { return base.getClassLoader(); }

    @Override
    public AssetManager getAssets() { return base.getAssets(); }

    @Override
    public Resources getResources() { return base.getResources(); }

    @Override
    public Looper getMainLooper() { return base.getMainLooper(); }

    @Override
    public SharedPreferences getSharedPreferences(String name, int mode) { return base.getSharedPreferences(name, mode); }

    @Override
    public boolean deleteSharedPreferences(String name) { return base.deleteSharedPreferences(name); }

    @Override
    public File getDataDir() { return base.getDataDir(); }

    @Override
    public File getFilesDir() { return base.getFilesDir(); }

    @Override
    public File getCacheDir() { return base.getCacheDir(); }

    @Override
    public File getCodeCacheDir() { return base.getCodeCacheDir(); }

    @Override
    public File getNoBackupFilesDir() { return base.getNoBackupFilesDir(); }

    @Override
    public File getExternalFilesDir(String type) { return base.getExternalFilesDir(type); }

    @Override
    public File getExternalCacheDir() { return base.getExternalCacheDir(); }

    @Override
    public File getDir(String name, int mode) { return base.getDir(name, mode); }

    @Override
    public File getDatabasePath(String name) { return base.getDatabasePath(name); }

    @Override
    public File getFileStreamPath(String name) { return base.getFileStreamPath(name); }

    @Override
    public FileInputStream openFileInput(String name) throws FileNotFoundException { return base.openFileInput(name); }

    @Override
    public FileOutputStream openFileOutput(String name, int mode) throws FileNotFoundException { return base.openFileOutput(name, mode); }

    @Override
    public boolean deleteFile(String name) { return base.deleteFile(name); }

    @Override
    public String[] fileList() { return base.fileList(); }

    @Override
    public Object getSystemService(String name) { return base.getSystemService(name); }

    @Override
    public int checkSelfPermission(String permission) { return base.checkSelfPermission(permission); }
}
