package java.lang.invoke;

/** A handle with some of its arguments filled in. */
final class BoundMethodHandle extends Handle {
    private final MethodHandle target;
    private final int position;
    private final Object[] values;

    BoundMethodHandle(MethodHandle target, int position, Object... values) {
        super(target.type().dropParameterTypes(position, position + values.length));
        this.target = target;
        this.position = position;
        this.values = values;
    }

    @Override
    Object apply(Object[] args) throws Throwable {
        return call(target, splice(args, position, 0, values));
    }
}
