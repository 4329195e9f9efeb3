package java.lang.reflect;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import java.lang.invoke.MethodHandles;

@Patch(Proxy.class)
final class ProxyPatch {
    @Replace
    private static MethodHandles.Lookup proxyClassLookup(MethodHandles.Lookup caller, Class<?> proxyClass)
            throws IllegalAccessException {
        return MethodHandles.privateLookupIn(proxyClass, caller);
    }
}
