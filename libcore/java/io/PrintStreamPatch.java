package java.io;

import dalvik.annotation.patch.Add;
import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;

/**
 * Lets the standard streams hand text straight to the host. Their writers, with the charsets and buffers behind them,
 * are made only for another encoding than UTF-8, or for a surrogate pair that is split between two calls.
 */
@Patch(PrintStream.class)
final class PrintStreamPatch extends FilterOutputStream {
    @Shadow private boolean autoFlush;
    @Shadow private boolean trouble;
    @Shadow private BufferedWriter textOut;
    @Shadow private OutputStreamWriter charOut;

    @Add
    PrintStreamPatch(StandardOutput out, String encoding) {
        super(out);
        autoFlush = true;
        if (encoding != null) {
            makeWriters(encoding);
        }
    }

    private void makeWriters(String encoding) {
        try {
            charOut = new OutputStreamWriter(this, encoding);
        } catch (UnsupportedEncodingException e) {
            charOut = new OutputStreamWriter(this);
        }
        textOut = new BufferedWriter(charOut);
    }

    /** Returns false if the text is left to the writers. */
    private synchronized boolean printDirectly(String text, boolean endLine) {
        if (textOut != null || out == null) {
            return false;
        }
        try {
            if (((StandardOutput) out).print(text, endLine)) {
                return true;
            }
        } catch (IOException e) {
            trouble = true;
            return true;
        }
        makeWriters("UTF-8");
        return false;
    }

    @Original("write")
    private native void writeEncoded(String text);

    @Original("write")
    private native void writeEncoded(char[] text);

    @Original("writeln")
    private native void writelnEncoded(String text);

    @Original("writeln")
    private native void writelnEncoded(char[] text);

    @Original("newLine")
    private native void newLineEncoded();

    @Original("close")
    private native void closeWriters();

    @Replace
    private void write(String text) {
        if (textOut != null || !printDirectly(text, false)) {
            writeEncoded(text);
        }
    }

    @Replace
    private void write(char[] text) {
        if (textOut != null || !printDirectly(new String(text), false)) {
            writeEncoded(text);
        }
    }

    @Replace
    private void writeln(String text) {
        if (textOut != null || !printDirectly(text, true)) {
            writelnEncoded(text);
        }
    }

    @Replace
    private void writeln(char[] text) {
        if (textOut != null || !printDirectly(new String(text), true)) {
            writelnEncoded(text);
        }
    }

    @Replace
    private void newLine() {
        if (textOut != null || !printDirectly("", true)) {
            newLineEncoded();
        }
    }

    @Replace
    @Override
    public synchronized void close() {
        if (textOut == null && out != null) {
            makeWriters("UTF-8");
        }
        closeWriters();
    }
}
