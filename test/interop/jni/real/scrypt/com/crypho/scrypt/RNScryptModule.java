package com.crypho.scrypt;

import java.util.HexFormat;

/** The class that libscrypt_jni.so implements a method of. */
public class RNScryptModule {
    native byte[] scryptBridgeJNI(byte[] password, byte[] salt, Integer n, Integer r, Integer p, Integer length);

    public static void main(String[] args) {
        System.loadLibrary("scrypt_jni");
        for (int n : new int[] {1024, 1000}) {
            try {
                byte[] key = new RNScryptModule().scryptBridgeJNI(args[0].getBytes(), args[1].getBytes(), n, 8, 2, null);
                System.out.println(HexFormat.of().formatHex(key));
            } catch (Exception e) {
                System.out.println(e.getMessage());
            }
        }
    }
}
