package sun.security.provider;

import java.security.SecureRandomParameters;
import java.security.SecureRandomSpi;

/**
 * The default SecureRandom: the host's generator as it is, with no device to open and no digest to mix in. Updates of
 * the JDK differ in which of the constructors they call.
 */
public class NativePRNG extends SecureRandomSpi {
    private static final long serialVersionUID = 1;

    public NativePRNG() {}

    public NativePRNG(SecureRandomParameters parameters) {
        if (parameters != null) {
            throw new IllegalArgumentException("Unsupported params: " + parameters.getClass());
        }
    }

    static boolean isAvailable() {
        return true;
    }

    /** A seed may only add to the entropy, and the host's needs no adding to. */
    @Override
    protected void engineSetSeed(byte[] seed) {}

    @Override
    protected void engineNextBytes(byte[] bytes) {
        SeedGenerator.generateSeed(bytes);
    }

    @Override
    protected byte[] engineGenerateSeed(int length) {
        return SeedGenerator.newSeed(length);
    }

    public static final class Blocking extends NativePRNG {
        private static final long serialVersionUID = 1;

        public Blocking() {}

        public Blocking(SecureRandomParameters parameters) {
            super(parameters);
        }
    }

    public static final class NonBlocking extends NativePRNG {
        private static final long serialVersionUID = 1;

        public NonBlocking() {}

        public NonBlocking(SecureRandomParameters parameters) {
            super(parameters);
        }
    }
}
