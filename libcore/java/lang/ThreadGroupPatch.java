package java.lang;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Shadow;

@Patch(ThreadGroup.class)
final class ThreadGroupPatch {
    private static ThreadGroup main;

    @Shadow
    private ThreadGroupPatch() {}

    @Shadow
    private ThreadGroupPatch(Void unused, ThreadGroup parent, String name) {}

    /** The group of the threads that the VM starts or attaches. */
    static synchronized ThreadGroup main() {
        if (main == null) {
            ThreadGroup system = (ThreadGroup) (Object) new ThreadGroupPatch();
            main = (ThreadGroup) (Object) new ThreadGroupPatch(null, system, "main");
        }
        return main;
    }
}
