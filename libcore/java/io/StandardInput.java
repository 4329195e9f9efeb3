package java.io;

/** System.in. Most programs never read it, so the real stream is made on first use. */
final class StandardInput extends InputStream {
    private InputStream stream;

    private synchronized InputStream stream() {
        if (stream == null) {
            stream = new BufferedInputStream(new FileInputStream(FileDescriptor.in));
        }
        return stream;
    }

    @Override
    public int read() throws IOException {
        return stream().read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return stream().read(into, offset, length);
    }

    @Override
    public long skip(long count) throws IOException {
        return stream().skip(count);
    }

    @Override
    public int available() throws IOException {
        return stream().available();
    }

    @Override
    public boolean markSupported() {
        return true;
    }

    @Override
    public void mark(int limit) {
        stream().mark(limit);
    }

    @Override
    public void reset() throws IOException {
        stream().reset();
    }

    @Override
    public void close() throws IOException {
        stream().close();
    }
}
