package library;

import static support.Out.show;
import static support.Out.thrown;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

public class Aes {
  static Cipher cipher(String name, int direction, byte[] key, byte[] iv) throws Exception {
    Cipher cipher = Cipher.getInstance(name);
    cipher.init(direction, new SecretKeySpec(key, name.split("/")[0]), name.contains("ECB") ? null : new IvParameterSpec(iv));
    return cipher;
  }

  /** In two pieces, and in place. */
  static byte[] run(Cipher cipher, byte[] input) throws Exception {
    byte[] buffer = Arrays.copyOf(input, input.length + 16);
    int half = input.length / 2, done = cipher.update(buffer, 0, half, buffer, 0);
    return Arrays.copyOf(buffer, done + cipher.doFinal(input, half, input.length - half, buffer, done));
  }

  public static void main(String[] args) throws Exception {
    // FIPS 197, appendix C.
    HexFormat hex = HexFormat.of();
    byte[] key = hex.parseHex("000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f");
    for (int size = 16; size <= 32; size += 8) {
      Cipher cipher = cipher("AES/ECB/NoPadding", Cipher.ENCRYPT_MODE, Arrays.copyOf(key, size), null);
      show(hex.formatHex(cipher.doFinal(hex.parseHex("00112233445566778899aabbccddeeff"))));
    }
    // expect: 69c4e0d86a7b0430d8cdb78070b4c55a
    // expect: dda97ca4864cdfe06eaf70a0ec0d7191
    // expect: 8ea2b7ca516745bfeafc49904b496089

    Random random = new Random(1);
    for (String name : new String[] {"AES/CBC", "AES/ECB", "AES/PCBC", "AES/CFB", "AES/OFB", "AES/CTR", "Blowfish/CBC"}) {
      String full = name + (name.endsWith("CTR") ? "/NoPadding" : "/PKCS5Padding");
      int sum = 0;
      boolean returns = true;
      for (int length = 0; length < (name.startsWith("AES") ? 120 : 30); length += 16 + 7) {
        byte[] message = new byte[length], iv = new byte[name.startsWith("AES") ? 16 : 8];
        key = new byte[16 + 8 * (length % 3)];
        for (byte[] bytes : new byte[][] {message, iv, key}) random.nextBytes(bytes);
        byte[] sealed = run(cipher(full, Cipher.ENCRYPT_MODE, key, iv), message);
        sum = 31 * sum + Arrays.hashCode(sealed);
        returns &= Arrays.equals(message, run(cipher(full, Cipher.DECRYPT_MODE, key, iv), sealed));
      }
      show(name, sum, returns);
    }
    // expect: AES/CBC -2107469757 true
    // expect: AES/ECB 1451924024 true
    // expect: AES/PCBC -1841952852 true
    // expect: AES/CFB -688498206 true
    // expect: AES/OFB 395482316 true
    // expect: AES/CTR 1208652176 true
    // expect: Blowfish/CBC -1780173096 true

    int tags = 0;
    for (int length = 0; length < 700; length += 1 + length / 3) {
      byte[] message = new byte[length], iv = new byte[12 + length % 7];
      for (byte[] bytes : new byte[][] {message, iv, key}) random.nextBytes(bytes);
      Cipher gcm = Cipher.getInstance("AES/GCM/NoPadding");
      gcm.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"), new GCMParameterSpec(128, iv));
      gcm.updateAAD(message, length / 3, length / 2);
      tags = 31 * tags + Arrays.hashCode(run(gcm, message));
    }
    show(tags); // expect: 86423296
    show(thrown(() -> cipher("AES/ECB/NoPadding", Cipher.ENCRYPT_MODE, new byte[17], null))); // expect: InvalidKeyException
  }
}
