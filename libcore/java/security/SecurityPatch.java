package java.security;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

@Patch(Security.class)
final class SecurityPatch {
    @Replace
    public static Provider getProvider(String name) {
        Provider registered = sun.security.jca.Providers.getProviderList().getProvider(name);
        return registered != null ? registered : sun.security.jca.AndroidProviders.named(name);
    }
}
