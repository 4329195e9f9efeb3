package java.lang.ref;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import jdk.internal.ref.CleanerFactory;
import jdk.internal.ref.PhantomCleanable;

/** Starts no thread. The VM makes one when a collection has cleared references, and has it deliver them. */
@Patch(value = Reference.class, replacesInitializer = true)
final class ReferencePatch {
    @Shadow private Object referent;

    static void deliver(Reference<?> reference) {
        if (reference instanceof jdk.internal.ref.Cleaner cleaner) {
            cleaner.clean();
        } else if (reference instanceof PhantomCleanable<?> cleanable && CleanerFactory.owns(reference.queue)) {
            cleanable.clean();
        } else {
            ((ReferencePatch) (Object) reference).enqueueFromPending();
        }
    }

    @Shadow
    private native void enqueueFromPending();

    @Replace
    private static native boolean waitForReferenceProcessing();

    static boolean awaitDelivery() {
        return waitForReferenceProcessing();
    }

    @Replace
    private void clear0() {
        referent = null;
    }

    @Replace
    private boolean refersTo0(Object object) {
        return referent == object;
    }
}
