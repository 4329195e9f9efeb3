package java.lang;

import java.lang.invoke.MethodType;

/** A frame as StackWalker shows it. The VM fills in the fields. */
final class CapturedFrame implements StackWalker.StackFrame {
    private Class<?> declaringClass;
    private StackTraceElement element;
    private String descriptor;
    private int pc;
    private boolean retainsClass;

    /** The calling thread's frames, from the caller of the StackWalker outwards. */
    static native CapturedFrame[] capture(boolean retainsClass, boolean showReflection, boolean showHidden);

    @Override
    public String getClassName() {
        return element.getClassName();
    }

    @Override
    public String getMethodName() {
        return element.getMethodName();
    }

    @Override
    public Class<?> getDeclaringClass() {
        if (!retainsClass) {
            throw new UnsupportedOperationException("No access to RETAIN_CLASS_REFERENCE");
        }
        return declaringClass;
    }

    @Override
    public MethodType getMethodType() {
        return MethodType.fromMethodDescriptorString(descriptor, getDeclaringClass().getClassLoader());
    }

    @Override
    public String getDescriptor() {
        return descriptor;
    }

    @Override
    public int getByteCodeIndex() {
        return isNativeMethod() ? -1 : pc;
    }

    @Override
    public String getFileName() {
        return element.getFileName();
    }

    @Override
    public int getLineNumber() {
        return element.getLineNumber();
    }

    @Override
    public boolean isNativeMethod() {
        return element.isNativeMethod();
    }

    @Override
    public StackTraceElement toStackTraceElement() {
        return element;
    }

    @Override
    public String toString() {
        return element.toString();
    }
}
