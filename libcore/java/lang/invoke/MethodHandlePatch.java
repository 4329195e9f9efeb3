package java.lang.invoke;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import java.lang.reflect.Array;
import java.util.Arrays;

@Patch(value = MethodHandle.class, replacesInitializer = true)
final class MethodHandlePatch {
    @Shadow private MethodType type;

    @Replace
    MethodHandlePatch(MethodType type, LambdaForm form) {
        this.type = type;
    }

    @Shadow
    private native MethodType asSpreaderChecks(Class<?> arrayType, int position, int length);

    @Replace
    public Object invokeWithArguments(Object... args) throws Throwable {
        Object[] values = args == null ? new Object[0] : Arrays.copyOf(args, args.length, Object[].class);
        return Handle.call(((MethodHandle) (Object) this).asType(MethodType.genericMethodType(values.length)), values);
    }

    @Replace
    public MethodHandle asSpreader(int position, Class<?> arrayType, int length) {
        MethodHandle target = ((MethodHandle) (Object) this).asType(asSpreaderChecks(arrayType, position, length));
        return Handle.of(target.type().replaceParameterTypes(position, position + length, arrayType), args -> {
            Object array = args[position];
            if (array == null && length > 0) {
                throw new NullPointerException("null array reference");
            }
            if (array != null && Array.getLength(array) != length) {
                throw new IllegalArgumentException("array is not of length " + length);
            }
            Object[] elements = new Object[length];
            for (int i = 0; i < length; i++) {
                elements[i] = Array.get(array, i);
            }
            return Handle.call(target, Handle.splice(args, position, 1, elements));
        });
    }

    @Replace
    public MethodHandle asCollector(int position, Class<?> arrayType, int length) {
        MethodHandle target = (MethodHandle) (Object) this;
        target.asCollectorChecks(arrayType, position, length);
        return Handle.of(type.asCollectorType(arrayType, position, length), args -> {
            Object array = Array.newInstance(arrayType.getComponentType(), length);
            for (int i = 0; i < length; i++) {
                Array.set(array, i, args[position + i]);
            }
            return Handle.call(target, Handle.splice(args, position, length, array));
        });
    }
}
