package jdk.internal.ref;

import java.lang.ref.Cleaner;
import java.lang.ref.CleanerPatch;
import java.lang.ref.ReferenceQueue;

/**
 * The class library's own cleaner, which every file stream uses. It has no thread: its actions run in the one that
 * delivers cleared references.
 */
public final class CleanerFactory {
    private static final Cleaner COMMON = CleanerPatch.withoutThread();

    private CleanerFactory() {}

    public static Cleaner cleaner() {
        return COMMON;
    }

    public static boolean owns(ReferenceQueue<?> queue) {
        return queue == CleanerImpl.getCleanerImpl(COMMON).queue;
    }
}
