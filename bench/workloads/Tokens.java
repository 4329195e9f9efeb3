package workloads;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Base64;
import java.util.StringJoiner;
import java.util.UUID;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Issuing signed tokens for sessions, and checking them. */
public class Tokens implements Workload {
  private final String[] users = new Inputs().text(12000).split("\\s");

  public long run() throws Exception {
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec("a secret".getBytes(UTF_8), "HmacSHA256"));
    Base64.Encoder encoder = Base64.getUrlEncoder().withoutPadding();
    Base64.Decoder decoder = Base64.getUrlDecoder();
    long sum = 0;
    for (int i = 0; i < users.length; i++) {
      UUID session = UUID.nameUUIDFromBytes((users[i] + i).getBytes(UTF_8));
      byte[] claims = new StringJoiner(";").add("user=" + users[i]).add("id=" + session).add("until=" + i * 86400L).toString().getBytes(UTF_8);
      String[] parts = (encoder.encodeToString(claims) + "." + encoder.encodeToString(mac.doFinal(claims))).split("\\.");
      byte[] received = decoder.decode(parts[0]);
      if (!MessageDigest.isEqual(mac.doFinal(received), decoder.decode(parts[1]))) throw new SecurityException();
      for (String claim : new String(received, UTF_8).split(";")) {
        if (claim.startsWith("id=")) sum += UUID.fromString(claim.substring(3)).hashCode();
        else if (claim.startsWith("until=")) sum += Long.parseLong(claim.substring(6));
      }
    }
    return sum;
  }
}
