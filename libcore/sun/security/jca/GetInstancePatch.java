package sun.security.jca;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import java.security.NoSuchAlgorithmException;
import java.security.NoSuchProviderException;
import java.security.Provider;
import java.security.Security;

@Patch(GetInstance.class)
final class GetInstancePatch {
    @Original("getService")
    private static native Provider.Service getRegisteredService(String type, String algorithm, String provider)
            throws NoSuchAlgorithmException, NoSuchProviderException;

    @Replace
    public static Provider.Service getService(String type, String algorithm, String provider)
            throws NoSuchAlgorithmException, NoSuchProviderException {
        Provider found = provider == null ? null : Security.getProvider(provider);
        return found == null ? getRegisteredService(type, algorithm, provider) : GetInstance.getService(type, algorithm, found);
    }
}
