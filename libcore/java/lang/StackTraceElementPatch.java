package java.lang;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

@Patch(StackTraceElement.class)
final class StackTraceElementPatch {
    @Replace
    static native StackTraceElement[] of(Throwable throwable, int depth);
}
