package library;

import static support.Out.show;
import static support.Out.thrown;

import java.security.*;
import java.security.spec.*;
import java.util.Arrays;
import java.util.HexFormat;
import javax.crypto.*;
import javax.crypto.spec.*;

public class Cryptography {
  static final byte[] TEXT = "attack at dawn".getBytes();

  static String hex(byte[] bytes) {
    return HexFormat.of().formatHex(bytes, 0, 8);
  }

  static String digest(String name) throws Exception {
    return hex(MessageDigest.getInstance(name).digest(TEXT));
  }

  /** A provider that nobody has signed. */
  public static class Homemade extends Provider {
    Homemade() {
      super("Homemade", "1", "");
      put("KeyGenerator.Zero", Zeros.class.getName());
    }
  }

  public static class Zeros extends KeyGeneratorSpi {
    protected void engineInit(SecureRandom random) {}

    protected void engineInit(int size, SecureRandom random) {}

    protected void engineInit(AlgorithmParameterSpec parameters, SecureRandom random) {}

    protected SecretKey engineGenerateKey() {
      return new SecretKeySpec(new byte[32], "AES");
    }
  }

  public static void main(String[] args) throws Exception {
    show(digest("MD5"), digest("SHA-1"), digest("SHA-256"), digest("SHA-512"), digest("SHA3-256"));
    // expect: fa961e42a869e6e0 e91fbe6fe58c9c0a d502810c71aeb17e cc281998fda3ec50 c1de7b316cafd5e8
    Security.addProvider(new Homemade());
    SecretKey key = KeyGenerator.getInstance("Zero").generateKey();
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(key);
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, new byte[12]));
    byte[] sealed = cipher.doFinal(TEXT);
    show(hex(mac.doFinal(TEXT)), hex(sealed), cipher.getProvider().getName(), Cipher.getMaxAllowedKeyLength("AES"));
    // expect: 68fbe138136dcab7 afd3345c2e0b4b0f SunJCE 2147483647
    sealed[0]++;
    cipher.init(Cipher.DECRYPT_MODE, key, new GCMParameterSpec(128, new byte[12]));
    show(thrown(() -> cipher.doFinal(sealed))); // expect: AEADBadTagException

    SecureRandom seeded = SecureRandom.getInstance("SHA1PRNG");
    seeded.setSeed(42);
    SecureRandom random = new SecureRandom();
    show(seeded.nextLong(), random.getAlgorithm(), Arrays.equals(random.generateSeed(16), random.generateSeed(16)));
    // expect: -3095447905682661842 NativePRNG false
    show(SecureRandom.getInstanceStrong().nextLong() == SecureRandom.getInstance("DRBG").nextLong()); // expect: false
    show(KeyFactory.getInstance("RSA").getProvider().getName(), Signature.getInstance("Ed25519").getAlgorithm());
    // expect: SunRsaSign Ed25519
    show(KeyPairGenerator.getInstance("EC").getProvider().getName(), thrown(() -> Cipher.getInstance("None")));
    // expect: SunEC NoSuchAlgorithmException
  }
}
