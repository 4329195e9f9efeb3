package java.io;

/** Makes System.in, out and err out of as few classes as will do, since every program pays for them. */
public final class StandardStreams {
    private StandardStreams() {}

    public static InputStream input() {
        return new StandardInput();
    }

    public static PrintStream output(int descriptor) {
        return (PrintStream) (Object) new PrintStreamPatch(new StandardOutput(descriptor), encoding(descriptor));
    }

    /** The encoding that the command line asks for, or null for UTF-8. */
    private static native String encoding(int descriptor);
}
