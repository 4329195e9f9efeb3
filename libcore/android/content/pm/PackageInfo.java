package android.content.pm;

public class PackageInfo {
    public String packageName, versionName;
    public int versionCode, versionCodeMajor;
    public long firstInstallTime, lastUpdateTime;
    public ApplicationInfo applicationInfo;
    public Signature[] signatures;
    public SigningInfo signingInfo;

    public long getLongVersionCode() { return (long) versionCodeMajor << 32 | Integer.toUnsignedLong(versionCode); }
}
