package java.security;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

/** With no security manager all code is privileged, so nothing here needs to look at the stack. */
@Patch(AccessController.class)
final class AccessControllerPatch {
    /** A context matters only if it has a DomainCombiner, by which Subject.doAs passes its subject on. */
    private static ThreadLocal<AccessControlContext> combiningContext;

    @Replace
    public static <T> T doPrivileged(PrivilegedAction<T> action) {
        return action.run();
    }

    @Replace
    public static <T> T doPrivileged(PrivilegedAction<T> action, AccessControlContext context) {
        if (context == null || context.getCombiner() == null) {
            return action.run();
        }
        AccessControlContext outer = enter(context);
        try {
            return action.run();
        } finally {
            enter(outer);
        }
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
        if (context == null || context.getCombiner() == null) {
            return doPrivileged(action);
        }
        AccessControlContext outer = enter(context);
        try {
            return doPrivileged(action);
        } finally {
            enter(outer);
        }
    }

    /** Makes a context the thread's, and returns the one before. */
    private static synchronized AccessControlContext enter(AccessControlContext context) {
        if (combiningContext == null) {
            combiningContext = new InheritableThreadLocal<>();
        }
        AccessControlContext outer = combiningContext.get();
        combiningContext.set(context);
        return outer;
    }

    @Replace
    public static AccessControlContext getContext() {
        AccessControlContext context = combiningContext == null ? null : combiningContext.get();
        return context != null ? context : new AccessControlContext(null, true);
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
