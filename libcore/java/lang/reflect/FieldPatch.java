package java.lang.reflect;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import jdk.internal.reflect.FieldAccessor;
import jdk.internal.reflect.ReflectionFactory;

@Patch(Field.class)
final class FieldPatch {
    @Shadow private FieldAccessor fieldAccessor;
    @Shadow private FieldAccessor overrideFieldAccessor;

    @Shadow
    private native void setFieldAccessor(FieldAccessor accessor, boolean writesFinal);

    @Original("copy")
    private native Field plainCopy();

    @Replace
    Field copy() {
        return AccessibleObjectPatch.noteAccess(plainCopy());
    }

    @Replace
    public void setAccessible(boolean flag) {
        ((Field) (Object) this).setAccessible0(flag);
    }

    @Replace
    private FieldAccessor getFieldAccessor(Object holder) {
        Field field = (Field) (Object) this;
        boolean writesFinal = field.isAccessible();
        FieldAccessor accessor = writesFinal ? overrideFieldAccessor : fieldAccessor;
        if (accessor == null) {
            accessor = ReflectionFactory.getReflectionFactory().newFieldAccessor(field, writesFinal);
            setFieldAccessor(accessor, writesFinal);
        }
        return accessor;
    }

    @Replace
    private byte[] getTypeAnnotationBytes0() {
        return null;
    }
}
