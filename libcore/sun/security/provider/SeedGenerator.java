package sun.security.provider;

/** All entropy comes from the host, so that a sandbox with a seed decides every random number. */
final class SeedGenerator {
    private static final int SHA1_LENGTH = 20;

    private SeedGenerator() {}

    public static native void generateSeed(byte[] into);

    static byte[] newSeed(int length) {
        byte[] seed = new byte[length];
        generateSeed(seed);
        return seed;
    }

    static byte[] getSystemEntropy() {
        return newSeed(SHA1_LENGTH);
    }
}
