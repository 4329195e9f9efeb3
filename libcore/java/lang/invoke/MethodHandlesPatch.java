package java.lang.invoke;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import java.util.Arrays;
import java.util.List;
import sun.invoke.util.Wrapper;

/** The combinators that rearrange arguments and results. Those that steer control are in MethodHandleImplPatch. */
@Patch(value = MethodHandles.class, replacesInitializer = true)
final class MethodHandlesPatch {
    @Shadow static MemberName.Factory IMPL_NAMES;

    static {
        IMPL_NAMES = MemberName.getFactory();
    }

    @Shadow
    private static native Class<?>[] insertArgumentsChecks(MethodHandle target, int count, int position);

    @Shadow
    private static native int dropArgumentChecks(MethodType type, int position, List<Class<?>> dropped);

    @Shadow
    private static native void filterArgumentChecks(MethodHandle target, int position, MethodHandle filter);

    @Shadow
    private static native MethodType collectArgumentsChecks(MethodHandle target, int position, MethodHandle filter);

    @Shadow
    private static native void filterReturnValueChecks(MethodType target, MethodType filter);

    @Shadow
    private static native Class<?> foldArgumentChecks(int position, MethodType target, MethodType combiner);

    @Replace
    public static MethodHandle identity(Class<?> type) {
        return Handle.of(MethodType.methodType(type, type), args -> args[0]);
    }

    @Replace
    private static MethodHandle zero(Wrapper wrapper, Class<?> type) {
        return Handle.of(MethodType.methodType(type), args -> wrapper.zero());
    }

    @Replace
    public static MethodHandle permuteArguments(MethodHandle target, MethodType type, int... reorder) {
        int[] sources = reorder.clone();
        MethodHandles.permuteArgumentChecks(sources, type, target.type());
        return Handle.of(type, args -> {
            Object[] values = new Object[sources.length];
            for (int i = 0; i < sources.length; i++) {
                values[i] = args[sources[i]];
            }
            return Handle.call(target, values);
        });
    }

    @Replace
    public static MethodHandle insertArguments(MethodHandle target, int position, Object... values) {
        Class<?>[] types = insertArgumentsChecks(target, values.length, position);
        Object[] bound = new Object[values.length];
        for (int i = 0; i < bound.length; i++) {
            Class<?> type = types[position + i];
            bound[i] = type.isPrimitive() ? Wrapper.forPrimitiveType(type).convert(values[i], type) : type.cast(values[i]);
        }
        return bound.length == 0 ? target : new BoundMethodHandle(target, position, bound);
    }

    @Replace
    private static MethodHandle dropArguments0(MethodHandle target, int position, List<Class<?>> types) {
        int count = dropArgumentChecks(target.type(), position, types);
        MethodType type = target.type().insertParameterTypes(position, types);
        return count == 0 ? target : Handle.of(type, args -> Handle.call(target, Handle.splice(args, position, count)));
    }

    @Replace
    public static MethodHandle dropReturn(MethodHandle target) {
        MethodType type = target.type().changeReturnType(void.class);
        return type == target.type() ? target : new ConvertingHandle(target, type, false);
    }

    @Replace
    static MethodHandle filterArgument(MethodHandle target, int position, MethodHandle filter) {
        filterArgumentChecks(target, position, filter);
        return collectArguments(target, position, filter);
    }

    /** The positions count from 1, and descend. */
    @Replace
    private static MethodHandle filterRepeatedArgument(MethodHandle target, MethodHandle filter, int[] positions) {
        for (int position : positions) {
            target = filterArgument(target, position - 1, filter);
        }
        return target;
    }

    @Replace
    public static MethodHandle collectArguments(MethodHandle target, int position, MethodHandle filter) {
        MethodType type = collectArgumentsChecks(target, position, filter);
        return combine(type, target, position, filter, filter.type().parameterCount());
    }

    @Replace
    public static MethodHandle foldArguments(MethodHandle target, int position, MethodHandle combiner) {
        int results = foldArgumentChecks(position, target.type(), combiner.type()) == void.class ? 0 : 1;
        return combine(target.type().dropParameterTypes(position, position + results), target, position, combiner, 0);
    }

    /** Gives the combiner the arguments from {@code position}. Its result, if any, replaces {@code consumed} of them. */
    private static MethodHandle combine(
            MethodType type, MethodHandle target, int position, MethodHandle combiner, int consumed) {
        int end = position + combiner.type().parameterCount();
        boolean isVoid = combiner.type().returnType() == void.class;
        return Handle.of(type, args -> {
            Object result = Handle.call(combiner, Arrays.copyOfRange(args, position, end));
            Object[] results = isVoid ? new Object[0] : new Object[] {result};
            return Handle.call(target, Handle.splice(args, position, consumed, results));
        });
    }

    @Replace
    public static MethodHandle filterReturnValue(MethodHandle target, MethodHandle filter) {
        filterReturnValueChecks(target.type(), filter.type());
        return collectArguments(filter, 0, target);
    }
}
