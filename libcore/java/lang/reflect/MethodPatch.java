package java.lang.reflect;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import jdk.internal.reflect.MethodAccessor;
import jdk.internal.reflect.ReflectionFactory;

@Patch(Method.class)
final class MethodPatch {
    @Original("copy")
    private native Method plainCopy();

    @Replace
    Method copy() {
        return AccessibleObjectPatch.noteAccess(plainCopy());
    }

    @Replace
    public void setAccessible(boolean flag) {
        ((Method) (Object) this).setAccessible0(flag);
    }

    @Replace
    private MethodAccessor acquireMethodAccessor() {
        Method method = (Method) (Object) this;
        MethodAccessor accessor = ReflectionFactory.getReflectionFactory().newMethodAccessor(method);
        method.setMethodAccessor(accessor);
        return accessor;
    }
}
