import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.*;
import java.security.spec.RSAKeyGenParameterSpec;
import java.util.HexFormat;
import java.util.Random;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.jce.provider.BouncyCastleProvider;

/** AES-GCM, RSA and SHA-3, through the JCE. */
public class BouncyCastle {
  static final HexFormat HEX = HexFormat.of();
  static final byte[] MESSAGE = "The same bytes on every virtual machine. ".repeat(2).getBytes(StandardCharsets.UTF_8);

  /** Makes keys and padding repeatable. */
  static class SeededRandom extends SecureRandom {
    private final Random source = new Random(1);

    @Override
    public void nextBytes(byte[] bytes) {
      source.nextBytes(bytes);
    }
  }

  static Cipher gcm(int mode, byte[] key) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding", "BC");
    cipher.init(mode, new SecretKeySpec(key, "AES"), new GCMParameterSpec(128, key, 0, 12));
    cipher.updateAAD(MESSAGE, 0, 5);
    return cipher;
  }

  public static void main(String[] args) throws Exception {
    Security.addProvider(new BouncyCastleProvider());
    byte[] key = MessageDigest.getInstance("SHA3-256", "BC").digest(MESSAGE);
    System.out.println(HEX.formatHex(key));
    System.out.println(HEX.formatHex(MessageDigest.getInstance("SHA3-512", "BC").digest(new byte[100000])));

    byte[] sealed = gcm(Cipher.ENCRYPT_MODE, key).doFinal(MESSAGE);
    System.out.println(HEX.formatHex(sealed));
    System.out.println(new String(gcm(Cipher.DECRYPT_MODE, key).doFinal(sealed), StandardCharsets.UTF_8));
    sealed[3] ^= 1;
    try {
      gcm(Cipher.DECRYPT_MODE, key).doFinal(sealed);
    } catch (AEADBadTagException e) {
      System.out.println(e.getMessage());
    }

    KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA", "BC");
    generator.initialize(new RSAKeyGenParameterSpec(1024, BigInteger.valueOf(65537)), new SeededRandom());
    KeyPair pair = generator.generateKeyPair();
    System.out.println(HEX.formatHex(pair.getPublic().getEncoded()));
    Signature signer = Signature.getInstance("SHA3-256withRSA", "BC");
    signer.initSign(pair.getPrivate());
    signer.update(MESSAGE);
    byte[] signature = signer.sign();
    signer.initVerify(pair.getPublic());
    signer.update(MESSAGE);
    System.out.println(HEX.formatHex(signature) + " " + signer.verify(signature));
    Cipher rsa = Cipher.getInstance("RSA/NONE/OAEPPadding", "BC");
    rsa.init(Cipher.ENCRYPT_MODE, pair.getPublic(), new SeededRandom());
    byte[] wrapped = rsa.doFinal(key);
    rsa.init(Cipher.DECRYPT_MODE, pair.getPrivate());
    System.out.println(HEX.formatHex(wrapped) + " " + MessageDigest.isEqual(rsa.doFinal(wrapped), key));
  }
}
