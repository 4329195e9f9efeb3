package java.lang.invoke;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import java.lang.invoke.MethodHandles.Lookup;

@Patch(value = Lookup.class, replacesInitializer = true)
final class LookupPatch {
    @Shadow static Lookup IMPL_LOOKUP;
    @Shadow static Lookup PUBLIC_LOOKUP;
    @Shadow private Class<?> lookupClass;
    @Shadow private int allowedModes;

    static {
        IMPL_LOOKUP = (Lookup) (Object) new LookupPatch(Object.class, null, MethodHandleNatives.Constants.LM_TRUSTED);
        PUBLIC_LOOKUP = (Lookup) (Object) new LookupPatch(Object.class, null, Lookup.UNCONDITIONAL);
    }

    @Shadow
    private LookupPatch(Class<?> lookupClass, Class<?> previous, int modes) {}

    @Shadow
    private native MethodHandle getDirectMethodForConstant(byte kind, Class<?> owner, MemberName member);

    @Original("findVarHandle")
    private native VarHandle checkedVarHandle(Class<?> owner, String name, Class<?> type);

    /** java.util.concurrent makes many handles as it starts, of fields that need no check of access. */
    @Replace
    public VarHandle findVarHandle(Class<?> owner, String name, Class<?> type) {
        boolean isPrivileged = (allowedModes & Lookup.PRIVATE) != 0;
        VarHandle handle = isPrivileged ? VarHandles.ofOwnField(lookupClass, owner, name, type) : null;
        return handle != null ? handle : checkedVarHandle(owner, name, type);
    }

    @Replace
    MethodHandle linkMethodHandleConstant(byte kind, Class<?> owner, String name, Object type)
            throws ReflectiveOperationException {
        Lookup lookup = (Lookup) (Object) this;
        // Only findVirtual knows the signature polymorphic methods.
        if (kind == MethodHandleInfo.REF_invokeVirtual) {
            return lookup.findVirtual(owner, name, (MethodType) type);
        }
        return getDirectMethodForConstant(kind, owner, lookup.resolveOrFail(kind, new MemberName(kind, owner, name, type)));
    }
}
