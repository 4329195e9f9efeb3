package java.lang.invoke;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import java.lang.reflect.Array;
import java.util.List;

/** The combinators that steer control. MethodHandles has checked and evened out their types. */
@Patch(value = MethodHandleImpl.class, replacesInitializer = true)
final class MethodHandleImplPatch {
    @Shadow
    private static native MethodHandle makeConstantHandle(int index);

    @Replace
    static MethodHandle getConstantHandle(int index) {
        return makeConstantHandle(index);
    }

    @Replace
    static MethodHandle makePairwiseConvert(MethodHandle target, MethodType type, boolean strict) {
        return new ConvertingHandle(target, type, !strict);
    }

    @Replace
    static MethodHandle makeVarargsCollector(MethodHandle target, Class<?> arrayType) {
        MethodType type = target.type().changeParameterType(target.type().parameterCount() - 1, arrayType);
        return new VarargsCollector(target.asFixedArity().asType(type), arrayType);
    }

    @Replace
    static MethodHandle makeArrayElementAccessor(Class<?> arrayClass, MethodHandleImpl.ArrayAccess access) {
        VarHandle elements = VarHandles.makeArrayElementHandle(arrayClass);
        if (access == MethodHandleImpl.ArrayAccess.LENGTH) {
            return Handle.of(MethodType.methodType(int.class, arrayClass), args -> Array.getLength(args[0]));
        }
        boolean gets = access == MethodHandleImpl.ArrayAccess.GET;
        return elements.toMethodHandle(gets ? VarHandle.AccessMode.GET : VarHandle.AccessMode.SET);
    }

    @Replace
    static MethodHandle makeGuardWithTest(MethodHandle test, MethodHandle target, MethodHandle fallback) {
        return Handle.of(target.type(), args -> Handle.call((Boolean) Handle.call(test, args) ? target : fallback, args));
    }

    @Replace
    static MethodHandle makeTableSwitch(MethodType type, MethodHandle fallback, MethodHandle[] cases) {
        return Handle.of(type, args -> {
            int index = (Integer) args[0];
            return Handle.call(index >= 0 && index < cases.length ? cases[index] : fallback, args);
        });
    }

    @Replace
    static MethodHandle throwException(MethodType type) {
        return Handle.of(type, args -> {
            throw (Throwable) args[0];
        });
    }

    @Replace
    static MethodHandle makeGuardWithCatch(MethodHandle target, Class<? extends Throwable> caught, MethodHandle handler) {
        return Handle.of(target.type(), args -> {
            try {
                return Handle.call(target, args);
            } catch (Throwable thrown) {
                if (!caught.isInstance(thrown)) {
                    throw thrown;
                }
                return Handle.call(handler, Handle.splice(args, 0, 0, thrown));
            }
        });
    }

    @Replace
    static MethodHandle makeTryFinally(MethodHandle target, MethodHandle cleanup, Class<?> returned, List<Class<?>> types) {
        return Handle.of(target.type(), args -> {
            Object result = ConvertingHandle.zeroOf(returned);
            Throwable failure = null;
            try {
                result = Handle.call(target, args);
            } catch (Throwable thrown) {
                failure = thrown;
            }
            Object[] outcome = returned == void.class ? new Object[] {failure} : new Object[] {failure, result};
            result = Handle.call(cleanup, Handle.splice(args, 0, 0, outcome));
            if (failure != null) {
                throw failure;
            }
            return result;
        });
    }

    @Replace
    static MethodHandle makeLoop(Class<?> returned, List<Class<?>> types, List<MethodHandle> inits,
            List<MethodHandle> steps, List<MethodHandle> tests, List<MethodHandle> ends) {
        // Where each clause keeps its variable, or -1 if it has none.
        int[] slots = new int[inits.size()];
        int count = 0;
        for (int i = 0; i < slots.length; i++) {
            slots[i] = inits.get(i).type().returnType() == void.class ? -1 : count++;
        }
        Object[] variables = new Object[count];
        return Handle.of(MethodType.methodType(returned, types), args -> {
            Object[] state = Handle.splice(args, 0, 0, variables);
            for (int i = 0; i < slots.length; i++) {
                assign(state, slots[i], Handle.call(inits.get(i), args));
            }
            for (int i = 0; ; i = (i + 1) % slots.length) {
                assign(state, slots[i], Handle.call(steps.get(i), state));
                if (!(Boolean) Handle.call(tests.get(i), state)) {
                    // A clause that was given no end has one of its variable's type.
                    MethodHandle end = ends.get(i);
                    return end.type().returnType() == returned ? Handle.call(end, state) : ConvertingHandle.zeroOf(returned);
                }
            }
        });
    }

    private static void assign(Object[] state, int slot, Object value) {
        if (slot >= 0) {
            state[slot] = value;
        }
    }

    /** A caller-sensitive method sees whoever invokes its handle. */
    @Replace
    static MethodHandle bindCaller(MethodHandle target, Class<?> caller) {
        return target;
    }

    @Replace
    static MethodHandle fakeMethodHandleInvoke(MemberName method) {
        return DirectMethodHandle.make(method).withVarargs(true);
    }

    @Replace
    static MethodHandle fakeVarHandleInvoke(MemberName method) {
        return fakeMethodHandleInvoke(method);
    }
}
