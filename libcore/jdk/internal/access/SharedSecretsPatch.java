package jdk.internal.access;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;

/** The JDK counts on HotSpot to have initialised some classes at start-up. Here that happens on demand. */
@Patch(value = SharedSecrets.class, replacesInitializer = true)
final class SharedSecretsPatch {
    @Shadow private static JavaLangAccess javaLangAccess;
    @Shadow private static JavaLangRefAccess javaLangRefAccess;
    @Shadow private static JavaLangReflectAccess javaLangReflectAccess;

    @Replace
    public static JavaLangAccess getJavaLangAccess() {
        if (javaLangAccess == null) {
            initialize("java.lang.JavaLangAccessInstaller");
        }
        return javaLangAccess;
    }

    @Replace
    public static JavaLangRefAccess getJavaLangRefAccess() {
        if (javaLangRefAccess == null) {
            initialize("java.lang.ref.ReferenceAccess");
        }
        return javaLangRefAccess;
    }

    @Replace
    public static JavaLangReflectAccess getJavaLangReflectAccess() {
        if (javaLangReflectAccess == null) {
            initialize("java.lang.reflect.AccessibleObject");
        }
        return javaLangReflectAccess;
    }

    @Replace
    private static void ensureClassInitialized(Class<?> type) {
        initialize(type.getName());
    }

    private static void initialize(String name) {
        try {
            Class.forName(name, true, null);
        } catch (ClassNotFoundException e) {
            throw new InternalError(e);
        }
    }
}
