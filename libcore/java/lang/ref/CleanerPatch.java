package java.lang.ref;

import dalvik.annotation.patch.Patch;

@Patch(Cleaner.class)
public final class CleanerPatch {
    /** A cleaner whose queue nobody reads. */
    public static Cleaner withoutThread() {
        return (Cleaner) (Object) new CleanerPatch();
    }
}
