package java.lang;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Remove;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;

/** Gives a String the words of its summary, which src/natives/intrinsics/string-summaries.ts describes. */
@Patch(String.class)
final class StringPatch {
    @Shadow private byte[] value;
    @Shadow private byte coder;
    @Shadow private int hash;
    /** A seventh word would make every String larger by two. */
    @Remove private boolean hashIsZero;

    private transient int summary0;
    private transient int summary1;
    private transient int summary2;

    @Replace
    public StringPatch(String original) {
        StringPatch other = (StringPatch) (Object) original;
        value = other.value;
        coder = other.coder;
        hash = other.hash;
    }

    @Replace
    public int hashCode() {
        int known = hash;
        return known != 0 ? known : (hash = computeHash());
    }

    private int computeHash() {
        return coder == 0 ? StringLatin1.hashCode(value) : StringUTF16.hashCode(value);
    }
}
