package workloads;

import java.security.MessageDigest;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** The JCE, for which HotSpot uses the processor's own AES and SHA instructions: sealing many short messages. */
public class Crypto implements Workload {
  private final byte[] message = Arrays.copyOf(new Inputs().text(200).getBytes(), 512);

  public long run() throws Exception {
    MessageDigest sha256 = MessageDigest.getInstance("SHA-256"), md5 = MessageDigest.getInstance("MD5");
    Cipher aes = Cipher.getInstance("AES/CBC/PKCS5Padding");
    Mac hmac = Mac.getInstance("HmacSHA1");
    byte[] state = new byte[32];
    for (int i = 0; i < 3000; i++) {
      byte[] key = sha256.digest(state);
      aes.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, 0, 16, "AES"), new IvParameterSpec(key, 16, 16));
      byte[] sealed = aes.doFinal(message);
      hmac.init(new SecretKeySpec(key, "HmacSHA1"));
      md5.update(sealed);
      state = md5.digest(hmac.doFinal(sealed));
    }
    return Arrays.hashCode(state);
  }
}
