package java.lang.invoke;

import java.lang.invoke.MethodHandles.Lookup;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Makes lambdas for code that dx has not desugared. The VM defines a class with a field for each captured value, and
 * methods that pass those and their own arguments to a handle.
 */
final class InnerClassLambdaMetafactory extends AbstractValidatingLambdaMetafactory {
    InnerClassLambdaMetafactory(Lookup caller, MethodType factoryType, String name, MethodType methodType,
            MethodHandle implementation, MethodType dynamicType, boolean serializable, Class<?>[] markers,
            MethodType[] bridges) throws LambdaConversionException {
        super(caller, factoryType, name, methodType, implementation, dynamicType, serializable, markers, bridges);
    }

    @Override
    CallSite buildCallSite() {
        Set<Class<?>> interfaces = new LinkedHashSet<>(List.of(interfaceClass));
        interfaces.addAll(List.of(altInterfaces));
        Set<MethodType> types = new LinkedHashSet<>(List.of(interfaceMethodType));
        types.addAll(List.of(altMethods));

        MethodHandle body = implementation.asFixedArity().asType(withCaptured(dynamicMethodType));
        List<String> signatures = new ArrayList<>();
        List<MethodHandle> targets = new ArrayList<>();
        for (MethodType type : types) {
            signatures.add(interfaceMethodName + type.descriptorString());
            targets.add(body.asType(withCaptured(type)));
        }
        if (isSerializable) {
            signatures.add("writeReplace()Ljava/lang/Object;");
            targets.add(Handle.of(factoryType.changeReturnType(Object.class), this::serialized));
        }
        Class<?> lambdaClass = define(
                targetClass, interfaces.toArray(), factoryType.descriptorString(), signatures.toArray(), targets.toArray());
        if (factoryType.parameterCount() == 0) {
            return new ConstantCallSite(MethodHandles.constant(interfaceClass, instantiate(lambdaClass, new Object[0])));
        }
        return new ConstantCallSite(Handle.of(factoryType, captured -> instantiate(lambdaClass, captured)));
    }

    private MethodType withCaptured(MethodType type) {
        return type.insertParameterTypes(0, factoryType.parameterArray());
    }

    private SerializedLambda serialized(Object[] captured) {
        return new SerializedLambda(targetClass, internalName(interfaceClass), interfaceMethodName,
                interfaceMethodType.descriptorString(), implInfo.getReferenceKind(),
                internalName(implInfo.getDeclaringClass()), implInfo.getName(),
                implInfo.getMethodType().descriptorString(), dynamicMethodType.descriptorString(), captured);
    }

    private static String internalName(Class<?> type) {
        return type.getName().replace('.', '/');
    }

    private static native Class<?> define(
            Class<?> host, Object[] interfaces, String factoryDescriptor, Object[] signatures, Object[] targets);

    private static native Object instantiate(Class<?> lambdaClass, Object[] captured);
}
