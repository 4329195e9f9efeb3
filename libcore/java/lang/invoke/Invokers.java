package java.lang.invoke;

import java.util.Arrays;

/** Handles that call another handle, given as their first argument, at one type. */
final class Invokers {
    private final MethodType type;

    Invokers(MethodType type) {
        this.type = type;
    }

    private static Object[] rest(Object[] args) {
        return Arrays.copyOfRange(args, 1, args.length);
    }

    /** The handle itself, if it has this type. */
    static MethodHandle exactly(MethodHandle handle, MethodType type) {
        if (handle.type() != type) {
            throw new WrongMethodTypeException("expected " + handle.type() + " but found " + type);
        }
        return handle;
    }

    MethodHandle exactInvoker() {
        return Handle.of(type.invokerType(), args -> Handle.call(exactly((MethodHandle) args[0], type), rest(args)));
    }

    MethodHandle genericInvoker() {
        return Handle.of(type.invokerType(), args -> Handle.call(((MethodHandle) args[0]).asType(type), rest(args)));
    }

    MethodHandle spreadInvoker(int leading) {
        int count = type.parameterCount() - leading;
        return genericInvoker().asSpreader(Object[].class, count);
    }

    MethodHandle varHandleMethodInvoker(VarHandle.AccessMode mode) {
        return Handle.of(
                type.insertParameterTypes(0, VarHandle.class),
                args -> Handle.call(((DirectVarHandle) args[0]).accessor(mode, type), rest(args)));
    }

    MethodHandle varHandleMethodExactInvoker(VarHandle.AccessMode mode) {
        return Handle.of(
                type.insertParameterTypes(0, VarHandle.class),
                args -> Handle.call(exactly(((VarHandle) args[0]).toMethodHandle(mode), type), rest(args)));
    }
}
