package java.lang.invoke;

import java.util.Arrays;
import sun.invoke.util.Wrapper;

/** What {@code asType} and {@code explicitCastArguments} make. */
final class ConvertingHandle extends Handle {
    private final MethodHandle target;
    private final boolean explicit;
    /** The positions of the arguments that need more than to be passed on. */
    private final int[] converted;
    private final boolean convertsResult;

    ConvertingHandle(MethodHandle target, MethodType type, boolean explicit) {
        super(type);
        this.target = target;
        this.explicit = explicit;
        int[] positions = new int[type.parameterCount()];
        int count = 0;
        for (int i = 0; i < positions.length; i++) {
            if (!target.type().parameterType(i).isAssignableFrom(type.parameterType(i))) {
                positions[count++] = i;
            }
        }
        converted = Arrays.copyOf(positions, count);
        convertsResult = !type.returnType().isAssignableFrom(target.type().returnType());
    }

    @Override
    Object apply(Object[] args) throws Throwable {
        MethodType inner = target.type();
        Object[] values = converted.length == 0 ? args : args.clone();
        for (int i : converted) {
            values[i] = convert(args[i], type().parameterType(i), inner.parameterType(i));
        }
        Object result = call(target, values);
        return convertsResult ? convert(result, inner.returnType(), type().returnType()) : result;
    }

    static Object zeroOf(Class<?> type) {
        return type.isPrimitive() ? Wrapper.forPrimitiveType(type).zero() : null;
    }

    private Object convert(Object value, Class<?> from, Class<?> to) {
        if (from == void.class || to == void.class) {
            return zeroOf(to);
        }
        if (to.isPrimitive()) {
            Wrapper wrapper = Wrapper.forPrimitiveType(to);
            return explicit ? wrapper.cast(value, to) : wrapper.convert(value, to);
        }
        Object reference = from.isPrimitive() ? shared(value) : value;
        return explicit && to.isInterface() ? reference : to.cast(reference);
    }

    /** The VM boxes every primitive afresh, but a program must see the boxes that {@code valueOf} shares. */
    private static Object shared(Object box) {
        return box instanceof Integer value ? Integer.valueOf(value.intValue())
                : Wrapper.forWrapperType(box.getClass()).wrap(box);
    }
}
