package sun.misc;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Shadow;

/** Android's Unsafe has its instance under a second name, by which libraries for Android look for it. */
@Patch(name = "sun.misc.Unsafe", replacesInitializer = true)
final class UnsafePatch {
    @Shadow private static UnsafePatch theUnsafe;

    private static final UnsafePatch THE_ONE;

    static {
        initializeAsJdk();
        THE_ONE = theUnsafe;
    }

    @Original("<clinit>")
    private static native void initializeAsJdk();
}
