package javax.crypto;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import java.security.Provider;

/** As on Android, no policy limits the length of keys, and a provider need not be signed. */
@Patch(JceSecurity.class)
final class JceSecurityPatch {
    @Shadow private static CryptoPermissions defaultPolicy;

    @Replace
    private static void setupJurisdictionPolicies() {
        defaultPolicy = new CryptoPermissions();
        defaultPolicy.add(CryptoAllPermission.INSTANCE);
    }

    @Replace
    static Exception getVerificationResult(Provider provider) {
        return null;
    }
}
