package java.lang.ref;

import jdk.internal.access.JavaLangRefAccess;
import jdk.internal.access.SharedSecrets;

/** Installs itself when SharedSecrets first needs it. */
final class ReferenceAccess implements JavaLangRefAccess {
    static {
        SharedSecrets.setJavaLangRefAccess(new ReferenceAccess());
    }

    @Override
    public boolean waitForReferenceProcessing() {
        return ReferencePatch.awaitDelivery();
    }

    @Override
    public void runFinalization() {
        Runtime.getRuntime().runFinalization();
    }
}
