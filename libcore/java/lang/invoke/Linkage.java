package java.lang.invoke;

import java.lang.invoke.MethodHandles.Lookup;

/** What the VM calls to link invoke-custom and const-method-handle. */
final class Linkage {
    private Linkage() {}

    /** {@code type} is a Class for a field, and otherwise a MethodType. */
    static MethodHandle methodHandle(Class<?> caller, int referenceKind, Class<?> owner, String name, Object type) {
        try {
            return new Lookup(caller).linkMethodHandleConstant((byte) referenceKind, owner, name, type);
        } catch (ReflectiveOperationException e) {
            throw MethodHandleNatives.mapLookupExceptionToError(e);
        }
    }

    /** Runs a bootstrap method, and returns the handle that the instruction is to call from now on. */
    static MethodHandle callSite(Class<?> caller, MethodHandle bootstrap, String name, MethodType type, Object[] extra) {
        try {
            Object result = bootstrap.invokeWithArguments(Handle.splice(extra, 0, 0, new Lookup(caller), name, type));
            if (!(result instanceof CallSite site)) {
                throw new ClassCastException("the bootstrap method returned no CallSite");
            }
            if (site.type() != type) {
                throw new WrongMethodTypeException(site.getTarget() + " should be of type " + type);
            }
            return site.dynamicInvoker();
        } catch (Error e) {
            throw e;
        } catch (Throwable e) {
            throw new BootstrapMethodError("bootstrap method initialization exception", e);
        }
    }
}
