package android.app;

import android.content.pm.ApplicationInfo;
import android.content.pm.PackageInfo;
import android.content.pm.PackageManager;
import android.content.pm.Signature;
import android.content.pm.SigningInfo;

/** A device on which one app is installed: the first archive of the class path that has a manifest. */
final class ApplicationPackageManager extends PackageManager {
    /** Fills in what the manifest says, and the paths. */
    private static native void describe(PackageInfo info, ApplicationInfo application);

    private static native byte[][] certificates();

    static PackageInfo ownPackage() {
        PackageInfo info = new PackageInfo();
        describe(info, info.applicationInfo = new ApplicationInfo());
        return info;
    }

    @Override
    public PackageInfo getPackageInfo(String packageName, int flags) throws NameNotFoundException {
        PackageInfo info = ownPackage();
        if (!info.packageName.equals(packageName)) throw new NameNotFoundException(packageName);
        if ((flags & (GET_SIGNATURES | GET_SIGNING_CERTIFICATES)) == 0) return info;
        byte[][] certificates = certificates();
        Signature[] signers = new Signature[certificates.length];
        for (int i = 0; i < signers.length; i++) signers[i] = new Signature(certificates[i]);
        if ((flags & GET_SIGNATURES) != 0) info.signatures = signers;
        if ((flags & GET_SIGNING_CERTIFICATES) != 0) info.signingInfo = new SigningInfo(signers);
        return info;
    }
}
