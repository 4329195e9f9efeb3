package java.lang.invoke;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

@Patch(MethodHandleNatives.class)
final class MethodHandleNativesPatch {
    @Replace
    static MemberName resolve(MemberName member, Class<?> caller, int modes, boolean speculative) {
        if (find(member, MemberNamePatch.descriptorOf(member))) {
            return member;
        }
        if (speculative) {
            return null;
        }
        throw member.isField() ? new NoSuchFieldError(member.getName()) : new NoSuchMethodError(member.getName());
    }

    /** An assertion about HotSpot's own copy of the constants. */
    @Replace
    static boolean verifyConstants() {
        return true;
    }

    /** Fills in the member's declaring class and flags. */
    private static native boolean find(MemberName member, String descriptor);

    @Replace
    static void setCallSiteTargetNormal(CallSite site, MethodHandle target) {
        ((CallSitePatch) (Object) site).target = target;
    }

    @Replace
    static void setCallSiteTargetVolatile(CallSite site, MethodHandle target) {
        setCallSiteTargetNormal(site, target);
    }

    /** No compiled code depends on a call site's target, so there is nothing to clean up. */
    @Patch(MethodHandleNatives.CallSiteContext.class)
    static final class ContextPatch {
        @Replace
        static MethodHandleNatives.CallSiteContext make(CallSite site) {
            return null;
        }
    }
}
