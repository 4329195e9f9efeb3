package sun.nio.fs;

import dalvik.annotation.patch.Add;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Shadow;

@Patch(UnixMountEntry.class)
final class UnixMountEntryPatch {
    @Shadow private byte[] name;
    @Shadow private byte[] dir;
    @Shadow private byte[] fstype;
    @Shadow private byte[] opts;

    @Add
    UnixMountEntryPatch(String folder) {
        dir = Util.toBytes(folder);
        name = fstype = Util.toBytes("rootfs");
        opts = Util.toBytes("rw");
    }
}
