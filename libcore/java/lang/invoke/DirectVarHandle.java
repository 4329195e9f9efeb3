package java.lang.invoke;

import java.lang.constant.ClassDesc;
import java.lang.reflect.Field;
import java.util.Optional;

/**
 * Every VarHandle. Its variable is the VM's, and a call site whose types fit reaches that without coming here. The rest
 * go through a method handle, which converts their arguments.
 */
final class DirectVarHandle extends VarHandle {
    private MethodHandle[] accessors;

    /** The VM makes these. */
    private DirectVarHandle() {
        super(null);
    }

    @Override
    public native Class<?> varType();

    private native Class<?>[] coordinates();

    native boolean supports(String mode);

    private native Object apply(String mode, Object[] args);

    private native VarHandle copy(boolean exact);

    /** Null unless the variable is a field. */
    private native Field field();

    @Override
    public VarHandle withInvokeExactBehavior() {
        return exact ? this : copy(true);
    }

    @Override
    public VarHandle withInvokeBehavior() {
        return exact ? copy(false) : this;
    }

    @Override
    MethodType accessModeTypeUncached(AccessType access) {
        return access.accessModeType(null, varType(), coordinates());
    }

    @Override
    public MethodHandle toMethodHandle(AccessMode mode) {
        if (accessors == null) {
            accessors = new MethodHandle[AccessMode.COUNT];
        }
        if (accessors[mode.ordinal()] == null) {
            accessors[mode.ordinal()] = Handle.of(accessModeType(mode), args -> apply(mode.methodName(), args));
        }
        return accessors[mode.ordinal()];
    }

    /** What a call site of this type calls. */
    MethodHandle accessor(AccessMode mode, MethodType type) {
        if (!isAccessModeSupported(mode)) {
            throw new UnsupportedOperationException();
        }
        return exact ? Invokers.exactly(toMethodHandle(mode), type) : toMethodHandle(mode).asType(type);
    }

    MethodHandle accessorNamed(String mode, MethodType type) {
        return accessor(AccessMode.valueFromMethodName(mode), type);
    }

    @Override
    public Optional<VarHandleDesc> describeConstable() {
        Class<?>[] coordinates = coordinates();
        Field field = field();
        if (field == null) {
            boolean isElement = coordinates[0].getComponentType() == varType();
            return isElement ? coordinates[0].describeConstable().map(VarHandleDesc::ofArray) : Optional.empty();
        }
        ClassDesc type = varType().describeConstable().orElseThrow();
        return coordinates.length == 0
                ? field.getDeclaringClass().describeConstable().map(c -> VarHandleDesc.ofStaticField(c, field.getName(), type))
                : coordinates[0].describeConstable().map(c -> VarHandleDesc.ofField(c, field.getName(), type));
    }
}
