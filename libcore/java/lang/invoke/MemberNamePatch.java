package java.lang.invoke;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

@Patch(MemberName.class)
final class MemberNamePatch {
    static String descriptorOf(MemberName member) {
        return member.isField() ? member.getFieldType().descriptorString() : member.getMethodDescriptor();
    }

    /** An assertion about HotSpot's vtables. */
    @Replace
    private boolean vminfoIsConsistent() {
        return true;
    }
}
