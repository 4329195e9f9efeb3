package java.lang.invoke;

/** A handle of a field, method or constructor. A call site of the same type reaches the member with no boxing. */
final class DirectMethodHandle extends Handle {
    private final MemberName member;

    private DirectMethodHandle(MethodType type, MemberName member) {
        super(type);
        this.member = member;
        link(member.getDeclaringClass(), member.getName(), MemberNamePatch.descriptorOf(member), member.getReferenceKind());
    }

    static DirectMethodHandle make(byte referenceKind, Class<?> receiver, MemberName member, Class<?> caller) {
        return make(receiver, referenceKind == MethodHandleInfo.REF_invokeSpecial ? member.asSpecial() : member);
    }

    static DirectMethodHandle make(MemberName member) {
        return make(member.getDeclaringClass(), member);
    }

    static DirectMethodHandle make(Class<?> receiver, MemberName member) {
        MethodType type = member.getMethodOrFieldType();
        if (member.isConstructor()) {
            return new DirectMethodHandle(type.changeReturnType(member.getDeclaringClass()), member);
        }
        return new DirectMethodHandle(member.isStatic() ? type : type.insertParameterTypes(0, receiver), member);
    }

    private native void link(Class<?> owner, String name, String descriptor, int referenceKind);

    @Override
    native Object apply(Object[] args) throws Throwable;

    @Override
    MethodHandle copyWith(MethodType type, LambdaForm form) {
        return new DirectMethodHandle(type, member);
    }

    @Override
    MemberName internalMemberName() {
        return member;
    }

    @Override
    boolean isCrackable() {
        return true;
    }

    @Override
    boolean isInvokeSpecial() {
        return member.getReferenceKind() == MethodHandleInfo.REF_invokeSpecial;
    }
}
