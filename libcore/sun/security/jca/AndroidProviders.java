package sun.security.jca;

import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Apps name Android's providers. Unless a program has registered one of that name, the name stands for whichever
 * provider has the algorithm. These are on no list, so they change no search and can be replaced.
 */
public final class AndroidProviders {
    private static final Set<String> NAMES = Set.of("BC", "AndroidOpenSSL", "Conscrypt", "Crypto", "AndroidKeyStoreBCWorkaround");
    private static final Map<String, Provider> MADE = new HashMap<>();

    private AndroidProviders() {}

    /** Null for a name that is not Android's. */
    public static synchronized Provider named(String name) {
        return name != null && NAMES.contains(name) ? MADE.computeIfAbsent(name, AndroidProviders::make) : null;
    }

    private static Provider make(String name) {
        try {
            if (name.equals("BC")) {
                String own = "org.bouncycastle.jce.provider.BouncyCastleProvider";
                return (Provider) Class.forName(own, true, ClassLoader.getSystemClassLoader()).getConstructor().newInstance();
            }
        } catch (ReflectiveOperationException e) {
            // The app brings no Bouncy Castle of its own.
        }
        return new Forwarding(name);
    }

    private static final class Forwarding extends Provider {
        Forwarding(String name) { super(name, "1.0", "The installed providers, under Android's name"); }

        @Override
        public Service getService(String type, String algorithm) {
            Service real = Providers.getProviderList().getService(type, algorithm);
            return real == null ? null : new Service(this, type, real.getAlgorithm(), real.getClassName(), null, null) {
                @Override
                public Object newInstance(Object parameter) throws NoSuchAlgorithmException { return real.newInstance(parameter); }

                @Override
                public boolean supportsParameter(Object parameter) { return real.supportsParameter(parameter); }
            };
        }
    }
}
