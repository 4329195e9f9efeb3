package java.lang.invoke;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

@Patch(value = VarHandle.class, replacesInitializer = true)
final class VarHandlePatch {
    @Replace
    public boolean isAccessModeSupported(VarHandle.AccessMode mode) {
        return ((DirectVarHandle) (Object) this).supports(mode.methodName());
    }
}
