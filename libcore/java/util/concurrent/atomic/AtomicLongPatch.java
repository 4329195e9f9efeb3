package java.util.concurrent.atomic;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

@Patch(AtomicLong.class)
final class AtomicLongPatch {
    /** Threads switch only between instructions, so a long is swapped as safely as an int. */
    @Replace
    private static boolean VMSupportsCS8() {
        return true;
    }
}
