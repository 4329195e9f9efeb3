package loading;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** Writes small class files, since those of this program are DEX by the time it runs. */
final class ClassFiles {
    /** A class whose one method is {@code static Object type()}, which gives the class {@code mentioned}. */
    static byte[] of(String name, String superclass, String mentioned, int version) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(0xcafebabe);
        out.writeInt(version);
        String[] texts = {name, superclass, mentioned, "Code", "type", "()Ljava/lang/Object;"};
        out.writeShort(texts.length + 4);
        for (String text : texts) {
            out.writeByte(1);
            out.writeUTF(text);
        }
        for (int text = 1; text <= 3; text++) {
            out.writeByte(7);
            out.writeShort(text);
        }
        // Public; this class; its superclass; no interfaces or fields; one public static method with its Code.
        for (int value : new int[] {0x21, 7, 8, 0, 0, 1, 0x9, 5, 6, 1, 4, 0, 15, 1, 0, 0, 3}) out.writeShort(value);
        // ldc, areturn; then no handlers, and no attributes of the code or of the class.
        out.write(new byte[] {0x12, 9, (byte) 0xb0, 0, 0, 0, 0, 0, 0});
        return bytes.toByteArray();
    }

    static byte[] of(String name, String superclass) throws IOException {
        return of(name, superclass, name, 52);
    }
}
