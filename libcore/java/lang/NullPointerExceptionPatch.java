package java.lang;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

/** The VM gives the message as it throws, so none is worked out later from the bytecode. */
@Patch(NullPointerException.class)
final class NullPointerExceptionPatch {
    @Replace
    private String getExtendedNPEMessage() {
        return null;
    }
}
