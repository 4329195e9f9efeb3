package java.lang.reflect;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import jdk.internal.access.SharedSecrets;
import jdk.internal.reflect.Reflection;

/**
 * Finding a caller is slow, and needless for a member that anyone may use. The JDK's methods skip that step when
 * {@code override} is set, so it is set for such members too, and what the program asked for is kept apart.
 */
@Patch(value = AccessibleObject.class, replacesInitializer = true)
final class AccessibleObjectPatch {
    @Shadow boolean override;

    private boolean accessible;
    private boolean openToAll;

    static {
        SharedSecrets.setJavaLangReflectAccess(new ReflectAccess());
    }

    static <T extends AccessibleObject & Member> T noteAccess(T member) {
        AccessibleObjectPatch self = (AccessibleObjectPatch) (Object) member;
        int classFlags = Reflection.getClassAccessFlags(member.getDeclaringClass());
        self.openToAll = Modifier.isPublic(member.getModifiers() & classFlags);
        self.override = self.openToAll;
        return member;
    }

    @Replace
    boolean setAccessible0(boolean flag) {
        accessible = flag;
        override = flag || openToAll;
        return flag;
    }

    @Replace
    public boolean isAccessible() {
        return accessible;
    }

    @Replace
    public boolean trySetAccessible() {
        boolean makesClasses = (Object) this instanceof Constructor<?> c && c.getDeclaringClass() == Class.class;
        return !makesClasses && setAccessible0(true);
    }

    @Replace
    private boolean checkCanSetAccessible(Class<?> caller, Class<?> declaringClass, boolean throwIfDenied) {
        return true;
    }
}
