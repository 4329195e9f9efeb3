package jdk.internal.reflect;

import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.Objects;

/** Checks and converts the arguments of a reflective call, and has the VM make it. */
final class DirectAccessor implements MethodAccessor, ConstructorAccessor {
    private final Executable member;
    private final Class<?>[] parameterTypes;
    /** The class that a constructor is to make. */
    private final Class<?> instanceType;
    private boolean initialized;

    DirectAccessor(Executable member, Class<?> instanceType) {
        this.member = member;
        this.instanceType = instanceType;
        parameterTypes = member.getParameterTypes();
    }

    /** Takes and gives primitives in boxes of their exact types. */
    private native Object call(Executable member, Object receiver, Object[] arguments);

    private static native Object allocate(Class<?> type);

    /** Comes before the call, as a failure is not the member's and must not be wrapped as such. */
    private void initialize(Class<?> type) {
        if (!initialized) {
            initialized = ensureInitialized(type);
        }
    }

    /** False while the calling thread is itself still initialising the class. */
    private static native boolean ensureInitialized(Class<?> type);

    @Override
    public Object invoke(Object receiver, Object[] arguments) throws InvocationTargetException {
        if (Modifier.isStatic(member.getModifiers())) {
            initialize(member.getDeclaringClass());
        } else if (!member.getDeclaringClass().isInstance(Objects.requireNonNull(receiver))) {
            throw new IllegalArgumentException("object is not an instance of declaring class");
        }
        Object[] converted = convert(arguments);
        try {
            return call(member, receiver, converted);
        } catch (Throwable thrown) {
            throw new InvocationTargetException(thrown);
        }
    }

    @Override
    public Object newInstance(Object[] arguments) throws InstantiationException, InvocationTargetException {
        if (Modifier.isAbstract(instanceType.getModifiers()) || instanceType == Class.class) {
            throw new InstantiationException();
        }
        initialize(instanceType);
        Object[] converted = convert(arguments);
        Object instance = allocate(instanceType);
        try {
            call(member, instance, converted);
        } catch (Throwable thrown) {
            throw new InvocationTargetException(thrown);
        }
        return instance;
    }

    /** Always a copy, so that no other thread can swap an argument once it has been checked. */
    private Object[] convert(Object[] arguments) {
        if ((arguments == null ? 0 : arguments.length) != parameterTypes.length) {
            throw new IllegalArgumentException("wrong number of arguments");
        }
        Object[] converted = new Object[parameterTypes.length];
        for (int i = 0; i < converted.length; i++) {
            Class<?> type = parameterTypes[i];
            Object value = arguments[i];
            if (type.isPrimitive()) {
                if (value == null) {
                    throw new IllegalArgumentException();
                }
                converted[i] = Widening.to(type, value);
            } else if (type.isInstance(value)) {
                converted[i] = value;
            }
            if (converted[i] == null && value != null) {
                throw new IllegalArgumentException("argument type mismatch");
            }
        }
        return converted;
    }
}
