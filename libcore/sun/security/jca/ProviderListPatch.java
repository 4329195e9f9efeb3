package sun.security.jca;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import java.security.Provider.Service;
import java.util.ArrayList;
import java.util.List;

/**
 * A search loads each provider that it passes, and SunEC alone takes longer to load than all that a cipher needs. So
 * the JDK's own providers are passed over, while unloaded, for the types of service that they are known to lack.
 */
@Patch(ProviderList.class)
final class ProviderListPatch {
    @Shadow private ProviderConfig[] configs;

    @Shadow
    private ProviderListPatch(ProviderConfig[] configs, boolean allLoaded) {}

    @Original("getServices")
    private native List<Service> searchAll(String type, String algorithm);

    @Original("getServices")
    private native List<Service> searchAll(List<ServiceId> ids);

    @Replace
    public List<Service> getServices(String type, String algorithm) {
        return candidatesFor(type).searchAll(type, algorithm);
    }

    @Replace
    public List<Service> getServices(List<ServiceId> ids) {
        for (ServiceId id : ids) {
            if (!id.type.equals("Cipher")) {
                return searchAll(ids);
            }
        }
        return candidatesFor("Cipher").searchAll(ids);
    }

    private ProviderListPatch candidatesFor(String type) {
        List<ProviderConfig> candidates = new ArrayList<>();
        for (ProviderConfig config : configs) {
            if (config.isLoaded() || !lacks(config.toString(), type)) {
                candidates.add(config);
            }
        }
        return new ProviderListPatch(candidates.toArray(new ProviderConfig[0]), false);
    }

    private static boolean lacks(String provider, String type) {
        return switch (type) {
            case "Cipher", "Mac", "KeyGenerator", "SecretKeyFactory" ->
                provider.equals("SUN") || provider.equals("SunRsaSign") || provider.equals("SunEC")
                        || provider.equals("SunJSSE");
            default -> false;
        };
    }
}
