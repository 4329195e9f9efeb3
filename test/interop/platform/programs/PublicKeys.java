import java.security.*;
import java.util.*;
import javax.crypto.Cipher;

/** Keys and signatures from a seeded generator, which must then agree to the bit. */
public class PublicKeys {
  public static void main(String[] args) throws Exception {
    String[][] schemes = {{"RSA", "1024", "SHA256withRSA"}, {"EC", "256", "SHA256withECDSA"}, {"Ed25519", "255", "Ed25519"}};
    for (String[] scheme : schemes) {
      SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
      random.setSeed(7);
      KeyPairGenerator generator = KeyPairGenerator.getInstance(scheme[0]);
      generator.initialize(Integer.parseInt(scheme[1]), random);
      KeyPair pair = generator.generateKeyPair();
      Signature signature = Signature.getInstance(scheme[2]);
      signature.initSign(pair.getPrivate(), random);
      byte[] signed = signature.sign();
      signature.initVerify(pair.getPublic());
      System.out.println(HexFormat.of().formatHex(signed) + " " + signature.verify(signed));
      if (!scheme[0].equals("RSA")) continue;
      Cipher cipher = Cipher.getInstance("RSA/ECB/OAEPWithSHA-256AndMGF1Padding");
      cipher.init(Cipher.ENCRYPT_MODE, pair.getPublic(), random);
      System.out.println(Arrays.hashCode(cipher.doFinal(new byte[8])));
    }
  }
}
