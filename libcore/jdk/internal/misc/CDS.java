package jdk.internal.misc;

/** There is no class data archive: every class finds that it has nothing archived, and builds its own state. */
public final class CDS {
    private CDS() {}

    public static boolean isDumpingClassList() {
        return false;
    }

    public static boolean isDumpingArchive() {
        return false;
    }

    public static boolean isSharingEnabled() {
        return false;
    }

    public static void initializeFromArchive(Class<?> type) {}

    public static long getRandomSeedForDumping() {
        return 0;
    }
}
