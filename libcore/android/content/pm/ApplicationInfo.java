package android.content.pm;

public class ApplicationInfo extends PackageItemInfo {
    public static final int FLAG_SYSTEM = 1, FLAG_DEBUGGABLE = 2, FLAG_HAS_CODE = 4;

    public String className, processName, sourceDir, publicSourceDir, dataDir, nativeLibraryDir;
    public int flags, uid, minSdkVersion, targetSdkVersion;
    public boolean enabled = true;
}
