package com.sun.crypto.provider;

import java.security.InvalidKeyException;

/** AES on the VM's natives. The JDK's class leans on HotSpot's intrinsics for speed, and is slow to build its tables. */
final class AESCrypt extends SymmetricCipher {
    private static final int ENCRYPT = 0, DECRYPT = 1, COUNT = 2;

    private int[] roundKeys;
    private boolean decrypts;

    static boolean isKeySizeValid(int bytes) {
        return bytes == 16 || bytes == 24 || bytes == 32;
    }

    @Override
    int getBlockSize() {
        return 16;
    }

    @Override
    void init(boolean decrypting, String algorithm, byte[] key) throws InvalidKeyException {
        if (!algorithm.equalsIgnoreCase("AES") && !algorithm.equalsIgnoreCase("Rijndael")) {
            throw new InvalidKeyException("Wrong algorithm: AES or Rijndael required");
        }
        if (!isKeySizeValid(key.length)) throw new InvalidKeyException("Invalid AES key length: " + key.length + " bytes");
        decrypts = decrypting;
        roundKeys = expandKey(key, decrypting);
    }

    @Override
    void encryptBlock(byte[] input, int from, byte[] output, int to) {
        transform(null, input, from, 16, output, to);
    }

    @Override
    void decryptBlock(byte[] input, int from, byte[] output, int to) {
        transform(null, input, from, 16, output, to);
    }

    /** Does whole blocks in the direction that init chose. With a chain, which it updates, the mode is CBC. */
    int transform(byte[] chain, byte[] input, int from, int length, byte[] output, int to) {
        transform(roundKeys, decrypts ? DECRYPT : ENCRYPT, chain, input, from, length, output, to);
        return length;
    }

    /** Does whole blocks in counter mode, and advances the counter. */
    void count(byte[] counter, byte[] input, int from, int length, byte[] output, int to) {
        transform(roundKeys, COUNT, counter, input, from, length, output, to);
    }

    private static native int[] expandKey(byte[] key, boolean decrypts);

    private static native void transform(
            int[] roundKeys, int mode, byte[] chain, byte[] input, int from, int length, byte[] output, int to);
}
