package jdk.internal.reflect;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import jdk.internal.access.SharedSecrets;

/** HotSpot generates a class for each member that reflection calls often. Here the VM makes the call. */
@Patch(ReflectionFactory.class)
final class ReflectionFactoryPatch {
    @Replace
    public MethodAccessor newMethodAccessor(Method method) {
        return new DirectAccessor(method, null);
    }

    @Replace
    public ConstructorAccessor newConstructorAccessor(Constructor<?> constructor) {
        return new DirectAccessor(constructor, constructor.getDeclaringClass());
    }

    /** Makes instances of {@code type} by running only the constructor of one of its superclasses. */
    @Replace
    private Constructor<?> generateConstructor(Class<?> type, Constructor<?> inherited) {
        jdk.internal.access.JavaLangReflectAccess access = SharedSecrets.getJavaLangReflectAccess();
        Constructor<?> constructor = access.newConstructor(
                inherited.getDeclaringClass(),
                inherited.getParameterTypes(),
                inherited.getExceptionTypes(),
                inherited.getModifiers(),
                access.getConstructorSlot(inherited),
                access.getConstructorSignature(inherited),
                access.getConstructorAnnotations(inherited),
                access.getConstructorParameterAnnotations(inherited));
        access.setConstructorAccessor(constructor, new DirectAccessor(constructor, type));
        constructor.setAccessible(true);
        return constructor;
    }

    @Replace
    private static void checkInitted() {}
}
