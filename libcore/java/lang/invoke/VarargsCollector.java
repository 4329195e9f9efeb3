package java.lang.invoke;

import java.lang.reflect.Array;

/** A handle that gathers trailing arguments into an array when it is adapted to a type that has none. */
final class VarargsCollector extends Handle {
    private final MethodHandle target;
    private final Class<?> arrayType;

    VarargsCollector(MethodHandle target, Class<?> arrayType) {
        super(target.type());
        this.target = target;
        this.arrayType = arrayType;
    }

    @Override
    Object apply(Object[] args) throws Throwable {
        return call(target, args);
    }

    @Override
    public boolean isVarargsCollector() {
        return true;
    }

    @Override
    public MethodHandle asFixedArity() {
        return target;
    }

    @Override
    public MethodHandle withVarargs(boolean varargs) {
        return varargs ? this : target;
    }

    @Override
    MethodHandle asTypeUncached(MethodType type) {
        int fixed = type().parameterCount() - 1;
        int count = type.parameterCount() - fixed;
        if (count == 1 && type().lastParameterType().isAssignableFrom(type.lastParameterType())) {
            return asTypeCache = target.asType(type);
        }
        MethodHandle collector;
        try {
            collector = target.asCollector(arrayType, count);
        } catch (IllegalArgumentException e) {
            throw new WrongMethodTypeException("cannot build collector", e);
        }
        return asTypeCache = collector.asType(type);
    }

    /** There may be more arguments than a method type can have. */
    @Override
    public Object invokeWithArguments(Object... args) throws Throwable {
        int fixed = type().parameterCount() - 1;
        if (args == null || args.length < fixed) {
            return super.invokeWithArguments(args);
        }
        Object array = Array.newInstance(arrayType.getComponentType(), args.length - fixed);
        MethodHandle store = MethodHandles.arrayElementSetter(arrayType).asType(MethodType.genericMethodType(3));
        for (int i = fixed; i < args.length; i++) {
            call(store, array, i - fixed, args[i]);
        }
        return target.invokeWithArguments(splice(args, fixed, args.length - fixed, array));
    }

    @Override
    MemberName internalMemberName() {
        return target.internalMemberName();
    }

    @Override
    boolean isCrackable() {
        return target.isCrackable();
    }

    @Override
    boolean isInvokeSpecial() {
        return target.isInvokeSpecial();
    }
}
