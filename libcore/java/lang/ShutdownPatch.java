package java.lang;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

@Patch(Shutdown.class)
final class ShutdownPatch {
    @Replace
    static void beforeHalt() {}

    @Original("add")
    private static native void addHook(int slot, boolean evenInProgress, Runnable hook);

    /** Until there is a hook to run, a signal may as well end the process in the host's own way. */
    @Replace
    static void add(int slot, boolean evenInProgress, Runnable hook) {
        addHook(slot, evenInProgress, hook);
        Terminator.setup();
    }
}
