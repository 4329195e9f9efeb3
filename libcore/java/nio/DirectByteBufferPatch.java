package java.nio;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Shadow;

/** The memory stays native, so that addresses work. The array is a second view of it, made when it is first asked for. */
@Patch(DirectByteBuffer.class)
final class DirectByteBufferPatch {
    /** In a slice or a duplicate, the buffer that owns the memory. */
    @Shadow private Object att;

    private boolean ownsArray;
    private byte[] backingArray;

    /** Gives the same array for as long as the memory is allocated. */
    private static native byte[] arrayOver(long address, int length);

    static ByteBuffer allocateWithArray(int capacity) {
        DirectByteBuffer buffer = new DirectByteBuffer(capacity);
        ((DirectByteBufferPatch) (Object) buffer).ownsArray = true;
        return buffer;
    }

    /** Null if the memory is a mapped file's or native code's. */
    DirectByteBufferPatch arrayOwner() {
        DirectByteBufferPatch owner = att instanceof DirectByteBufferPatch viewed ? viewed : this;
        return owner.ownsArray ? owner : null;
    }

    byte[] backingArray() {
        Buffer self = (Buffer) (Object) this;
        if (backingArray == null) backingArray = arrayOver(self.address, self.capacity());
        return backingArray;
    }
}
