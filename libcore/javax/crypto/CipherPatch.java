package javax.crypto;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import java.security.NoSuchAlgorithmException;

/** Android's spellings of what the JDK's providers have. */
@Patch(Cipher.class)
final class CipherPatch {
    @Original("tokenizeTransformation")
    private static native String[] tokenizeAsWritten(String transformation) throws NoSuchAlgorithmException;

    @Replace
    private static String[] tokenizeTransformation(String transformation) throws NoSuchAlgorithmException {
        String[] parts = tokenizeAsWritten(transformation);
        if ("RSA".equalsIgnoreCase(parts[0]) && "NONE".equalsIgnoreCase(parts[1])) parts[1] = "ECB";
        if ("PKCS7Padding".equalsIgnoreCase(parts[2])) parts[2] = "PKCS5Padding";
        return parts;
    }
}
