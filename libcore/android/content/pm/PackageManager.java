package android.content.pm;

import android.util.AndroidException;

public abstract class PackageManager {
    public static final int GET_SIGNATURES = 0x40, GET_META_DATA = 0x80, GET_SIGNING_CERTIFICATES = 0x8000000;
    public static final int PERMISSION_GRANTED = 0, PERMISSION_DENIED = -1;

    public static class NameNotFoundException extends AndroidException {
        public NameNotFoundException() {}

        public NameNotFoundException(String name) { super(name); }
    }

    public static final class PackageInfoFlags {
        private final long value;

        private PackageInfoFlags(long value) { this.value = value; }

        public static PackageInfoFlags of(long value) { return new PackageInfoFlags(value); }

        public long getValue() { return value; }
    }

    public abstract PackageInfo getPackageInfo(String packageName, int flags) throws NameNotFoundException;

    public PackageInfo getPackageInfo(String packageName, PackageInfoFlags flags) throws NameNotFoundException {
        return getPackageInfo(packageName, (int) flags.getValue());
    }

    public ApplicationInfo getApplicationInfo(String packageName, int flags) throws NameNotFoundException {
        return getPackageInfo(packageName, flags).applicationInfo;
    }

    public String getInstallerPackageName(String packageName) { return null; }

    public boolean hasSystemFeature(String name) { return false; }
}
