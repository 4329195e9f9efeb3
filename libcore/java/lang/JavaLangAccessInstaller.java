package java.lang;

/** Initialised by SharedSecrets, which cannot call into this package without a new public method. */
final class JavaLangAccessInstaller {
    static {
        SystemPatch.installJavaLangAccess();
    }
}
