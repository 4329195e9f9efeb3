package java.lang.reflect;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

@Patch(Executable.class)
final class ExecutablePatch {
    @Replace
    byte[] getTypeAnnotationBytes0() {
        return null;
    }
}
