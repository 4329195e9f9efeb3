package java.lang.invoke;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import java.util.Objects;

@Patch(CallSite.class)
final class CallSitePatch {
    @Shadow MethodHandle target;

    @Replace
    MethodHandle makeDynamicInvoker() {
        return Handle.of(target.type(), args -> Handle.call(target, args));
    }

    @Replace
    private MethodHandle makeUninitializedCallSite(MethodType type) {
        return Handle.of(Objects.requireNonNull(type), args -> {
            throw new IllegalStateException("uninitialized call site");
        });
    }
}
