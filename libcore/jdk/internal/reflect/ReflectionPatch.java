package jdk.internal.reflect;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import java.util.Set;

@Patch(value = Reflection.class, replacesInitializer = true)
final class ReflectionPatch {
    @Shadow public static Set<String> ALL_MEMBERS;

    @Replace
    public static boolean verifyModuleAccess(Module current, Class<?> memberClass) {
        return true;
    }

    @Replace
    public static void registerFieldsToFilter(Class<?> type, Set<String> names) {}

    @Replace
    public static void registerMethodsToFilter(Class<?> type, Set<String> names) {}
}
