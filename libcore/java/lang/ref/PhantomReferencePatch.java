package java.lang.ref;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

@Patch(PhantomReference.class)
final class PhantomReferencePatch extends Reference<Object> {
    private PhantomReferencePatch() {
        super(null);
    }

    @Replace
    private boolean refersTo0(Object object) {
        return super.refersToImpl(object);
    }
}
