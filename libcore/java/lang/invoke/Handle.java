package java.lang.invoke;

/**
 * Every method handle. Where HotSpot generates a class for each shape of handle, these pass their arguments boxed in an
 * array, so that making one is cheap and a combinator is a few lines. The JDK's own code still checks the requests.
 */
abstract class Handle extends MethodHandle {
    interface Body {
        Object apply(Object[] args) throws Throwable;
    }

    Handle(MethodType type) {
        super(type, null);
    }

    static MethodHandle of(MethodType type, Body body) {
        return new Handle(type) {
            @Override
            Object apply(Object[] args) throws Throwable {
                return body.apply(args);
            }
        };
    }

    static Object call(MethodHandle handle, Object... args) throws Throwable {
        return ((Handle) handle).apply(args);
    }

    /** Each argument and the result is of just the type that the handle says, or null for void. It must not change {@code args}. */
    abstract Object apply(Object[] args) throws Throwable;

    /** A copy of {@code args} with {@code count} of them, from {@code position}, giving way to {@code values}. */
    static Object[] splice(Object[] args, int position, int count, Object... values) {
        Object[] result = new Object[args.length - count + values.length];
        System.arraycopy(args, 0, result, 0, position);
        System.arraycopy(values, 0, result, position, values.length);
        System.arraycopy(args, position + count, result, position + values.length, args.length - position - count);
        return result;
    }

    @Override
    MethodHandle copyWith(MethodType type, LambdaForm form) {
        return of(type, this::apply);
    }

    @Override
    BoundMethodHandle rebind() {
        return new BoundMethodHandle(this, 0);
    }

    @Override
    BoundMethodHandle bindArgumentL(int position, Object value) {
        return new BoundMethodHandle(this, position, value);
    }
}
