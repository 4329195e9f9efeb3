package java.nio;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;

/** As on Android, a buffer from {@code allocateDirect} has a backing array, and so have its slices and duplicates. */
@Patch(ByteBuffer.class)
final class ByteBufferPatch {
    @Shadow byte[] hb;
    @Shadow boolean isReadOnly;

    @Original("array")
    private native byte[] heapArray();

    @Original("arrayOffset")
    private native int heapArrayOffset();

    @Replace
    public static ByteBuffer allocateDirect(int capacity) {
        return DirectByteBufferPatch.allocateWithArray(capacity);
    }

    /** The buffer from {@code allocateDirect} whose memory this one shows, or null. */
    private DirectByteBufferPatch allocation() {
        return (Object) this instanceof DirectByteBufferPatch direct ? direct.arrayOwner() : null;
    }

    private DirectByteBufferPatch writableAllocation() {
        DirectByteBufferPatch allocation = allocation();
        if (allocation != null && isReadOnly) throw new ReadOnlyBufferException();
        return allocation;
    }

    @Replace
    public final boolean hasArray() {
        return !isReadOnly && (hb != null || allocation() != null);
    }

    @Replace
    public final byte[] array() {
        DirectByteBufferPatch allocation = hb == null ? writableAllocation() : null;
        return allocation == null ? heapArray() : allocation.backingArray();
    }

    @Replace
    public final int arrayOffset() {
        Object allocation = hb == null ? writableAllocation() : null;
        return allocation == null ? heapArrayOffset() : (int) (((Buffer) (Object) this).address - ((Buffer) allocation).address);
    }
}
