package java.lang.reflect;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import jdk.internal.reflect.ConstructorAccessor;
import jdk.internal.reflect.ReflectionFactory;

@Patch(Constructor.class)
final class ConstructorPatch<T> {
    @Original("copy")
    private native Constructor<T> plainCopy();

    @Replace
    Constructor<T> copy() {
        return AccessibleObjectPatch.noteAccess(plainCopy());
    }

    @Replace
    public void setAccessible(boolean flag) {
        Constructor<?> constructor = (Constructor<?>) (Object) this;
        if (flag) {
            constructor.checkCanSetAccessible(null);
        }
        constructor.setAccessible0(flag);
    }

    @Replace
    private ConstructorAccessor acquireConstructorAccessor() {
        Constructor<?> constructor = (Constructor<?>) (Object) this;
        ConstructorAccessor accessor = ReflectionFactory.getReflectionFactory().newConstructorAccessor(constructor);
        constructor.setConstructorAccessor(accessor);
        return accessor;
    }
}
