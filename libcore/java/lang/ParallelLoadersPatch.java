package java.lang;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

@Patch(name = "java.lang.ClassLoader$ParallelLoaders")
final class ParallelLoadersPatch {
    @Original("register")
    private static native boolean addToRegistry(Class<? extends ClassLoader> type);

    @Replace
    static boolean register(Class<? extends ClassLoader> type) {
        ClassLoaderPatch.anyIsParallel = true;
        return addToRegistry(type);
    }
}
