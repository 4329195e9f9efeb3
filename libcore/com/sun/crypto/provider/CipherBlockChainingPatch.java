package com.sun.crypto.provider;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;

/** Gives AES a whole run of blocks at once. */
@Patch(CipherBlockChaining.class)
abstract class CipherBlockChainingPatch extends FeedbackCipher {
    @Shadow protected byte[] r;

    CipherBlockChainingPatch() {
        super(null);
    }

    @Original("implEncrypt")
    private native int encryptEach(byte[] input, int from, int length, byte[] output, int to);

    @Original("implDecrypt")
    private native int decryptEach(byte[] input, int from, int length, byte[] output, int to);

    @Replace
    private int implEncrypt(byte[] input, int from, int length, byte[] output, int to) {
        if (embeddedCipher instanceof AESCrypt aes) return aes.transform(r, input, from, length, output, to);
        return encryptEach(input, from, length, output, to);
    }

    @Replace
    private int implDecrypt(byte[] input, int from, int length, byte[] output, int to) {
        if (embeddedCipher instanceof AESCrypt aes) return aes.transform(r, input, from, length, output, to);
        return decryptEach(input, from, length, output, to);
    }
}
