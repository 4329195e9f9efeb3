package java.security;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

/** With no security manager all code is privileged, so nothing here needs to look at the stack. */
@Patch(AccessController.class)
final class AccessControllerPatch {
    @Replace
    public static <T> T doPrivileged(PrivilegedAction<T> action) {
        return action.run();
    }

    @Replace
    public static <T> T doPrivileged(PrivilegedAction<T> action, AccessControlContext context) {
        return action.run();
    }

    @Replace
    public static <T> T doPrivileged(PrivilegedAction<T> action, AccessControlContext context, Permission... granted) {
        return action.run();
    }

    @Replace
    public static <T> T doPrivileged(PrivilegedExceptionAction<T> action) throws PrivilegedActionException {
        try {
            return action.run();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new PrivilegedActionException(e);
        }
    }

    @Replace
    public static <T> T doPrivileged(PrivilegedExceptionAction<T> action, AccessControlContext context)
            throws PrivilegedActionException {
        return doPrivileged(action);
    }

    @Replace
    private static ProtectionDomain getProtectionDomain(Class<?> caller) {
        return null;
    }

    @Replace
    private static AccessControlContext getStackAccessControlContext() {
        return null;
    }

    @Replace
    static AccessControlContext getInheritedAccessControlContext() {
        return null;
    }

    @Replace
    private static void ensureMaterializedForStackWalk(Object value) {}
}
