package java.lang.reflect;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import jdk.internal.loader.BootLoader;

/** The VM makes a proxy class directly, where the JDK would write a class file for it. */
@Patch(name = "java.lang.reflect.Proxy$ProxyBuilder")
final class ProxyBuilderPatch {
    @Shadow private static AtomicLong nextUniqueNumber;
    @Shadow private static jdk.internal.loader.ClassLoaderValue<Boolean> reverseProxyCache;

    @Replace
    private static Module getDynamicModule(ClassLoader loader) {
        return loader != null ? loader.getUnnamedModule() : BootLoader.getUnnamedModule();
    }

    @Replace
    private static Class<?> defineProxyClass(Module module, List<Class<?>> interfaces) {
        String prefix = "";
        int modifiers = Modifier.PUBLIC | Modifier.FINAL;
        for (Class<?> each : interfaces) {
            if (!Modifier.isPublic(each.getModifiers())) {
                modifiers = Modifier.FINAL;
                prefix = each.getName().substring(0, each.getName().lastIndexOf('.') + 1);
            }
        }
        String name = prefix + "$Proxy" + nextUniqueNumber.getAndIncrement();
        ClassLoader loader = module.getClassLoader();
        ProxyMethod[] methods = ProxyMethod.of(interfaces);
        Class<?> type = define(loader, name, modifiers, interfaces.toArray(new Class<?>[0]), methods);
        reverseProxyCache.sub(type).putIfAbsent(loader, Boolean.TRUE);
        return type;
    }

    private static native Class<?> define(
            ClassLoader loader, String name, int modifiers, Class<?>[] interfaces, ProxyMethod[] methods);
}
