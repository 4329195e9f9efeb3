package java.io;

import java.util.Objects;

/** What System.out and err write to. Only single bytes are buffered. Its PrintStream does the locking. */
final class StandardOutput extends OutputStream {
    final int descriptor;
    private final byte[] pending = new byte[128];
    private int count;

    StandardOutput(int descriptor) {
        this.descriptor = descriptor;
    }

    private static native void writeBytes(int descriptor, byte[] bytes, int offset, int length) throws IOException;

    /** Returns false, having written nothing, if the text ends in half of a surrogate pair. */
    private static native boolean writeUtf8(int descriptor, String text, boolean endLine) throws IOException;

    boolean print(String text, boolean endLine) throws IOException {
        flush();
        return writeUtf8(descriptor, text, endLine);
    }

    @Override
    public void write(int b) throws IOException {
        if (count == pending.length) {
            flush();
        }
        pending[count++] = (byte) b;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        flush();
        writeBytes(descriptor, bytes, offset, length);
    }

    @Override
    public void flush() throws IOException {
        if (count > 0) {
            int length = count;
            count = 0;
            writeBytes(descriptor, pending, 0, length);
        }
    }

    @Override
    public void close() throws IOException {
        flush();
        new FileOutputStream(descriptor == 1 ? FileDescriptor.out : FileDescriptor.err).close();
    }
}
