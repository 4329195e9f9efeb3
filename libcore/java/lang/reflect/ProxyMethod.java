package java.lang.reflect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One method of a proxy class, whose body the VM makes a call of {@link #invoke}. */
final class ProxyMethod {
    /** The foremost of the interfaces' methods with this name and descriptor. */
    private final Method method;
    /** The checked exceptions that all of them allow. */
    private List<Class<?>> exceptions;

    private ProxyMethod(Method method) {
        this.method = method;
        exceptions = Arrays.asList(method.getExceptionTypes());
    }

    static ProxyMethod[] of(List<Class<?>> interfaces) {
        Map<List<Object>, List<ProxyMethod>> bySignature = new LinkedHashMap<>();
        for (Method method : Object.class.getMethods()) {
            if (!Modifier.isFinal(method.getModifiers())) {
                add(bySignature, method);
            }
        }
        for (Class<?> each : interfaces) {
            for (Method method : each.getMethods()) {
                if (!Modifier.isStatic(method.getModifiers())) {
                    add(bySignature, method);
                }
            }
        }
        List<ProxyMethod> all = new ArrayList<>();
        for (List<ProxyMethod> overloads : bySignature.values()) {
            checkReturnTypes(overloads);
            all.addAll(overloads);
        }
        return all.toArray(new ProxyMethod[0]);
    }

    private static void add(Map<List<Object>, List<ProxyMethod>> bySignature, Method method) {
        List<Object> signature = new ArrayList<>(Arrays.asList(method.getSharedParameterTypes()));
        signature.add(method.getName());
        bySignature.putIfAbsent(signature, new ArrayList<>());
        List<ProxyMethod> overloads = bySignature.get(signature);
        for (ProxyMethod known : overloads) {
            if (known.method.getReturnType() == method.getReturnType()) {
                known.narrowExceptions(Arrays.asList(method.getSharedExceptionTypes()));
                return;
            }
        }
        overloads.add(new ProxyMethod(method));
    }

    private void narrowExceptions(List<Class<?>> others) {
        List<Class<?>> common = new ArrayList<>(exceptions);
        common.addAll(others);
        common.removeIf(type -> !covers(exceptions, type) || !covers(others, type));
        exceptions = common;
    }

    private static boolean covers(List<Class<?>> supertypes, Class<?> type) {
        for (Class<?> supertype : supertypes) {
            if (supertype.isAssignableFrom(type)) {
                return true;
            }
        }
        return false;
    }

    /** Of methods that differ only in what they return, one's result must do for all. */
    private static void checkReturnTypes(List<ProxyMethod> overloads) {
        List<Class<?>> types = new ArrayList<>();
        for (ProxyMethod overload : overloads) {
            types.add(overload.method.getReturnType());
        }
        for (Class<?> candidate : types) {
            boolean suitsAll = true;
            for (Class<?> type : types) {
                suitsAll &= type.isAssignableFrom(candidate);
            }
            if (suitsAll) {
                return;
            }
        }
        throw new IllegalArgumentException("methods with same signature " + overloads.get(0).method.toShortSignature()
                + " but incompatible return types: " + types);
    }

    Object invoke(Proxy proxy, Object[] arguments) throws Throwable {
        try {
            return proxy.h.invoke(proxy, method, arguments);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable checked) {
            throw covers(exceptions, checked.getClass()) ? checked : new UndeclaredThrowableException(checked);
        }
    }
}
