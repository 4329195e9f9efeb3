package java.lang.invoke;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Shadow;
import jdk.internal.misc.Unsafe;

/** Its other fields tune HotSpot's generated code, from system properties. */
@Patch(value = MethodHandleStatics.class, replacesInitializer = true)
final class MethodHandleStaticsPatch {
    @Shadow static Unsafe UNSAFE;

    static {
        UNSAFE = Unsafe.getUnsafe();
    }
}
