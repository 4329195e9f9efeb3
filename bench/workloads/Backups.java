package workloads;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.InputStream;
import java.math.BigInteger;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.GZIPOutputStream;

/** Backing up versions of a file in blocks, each named by its digest and compressed if it is new. */
public class Backups implements Workload {
  private final byte[] original = new Inputs().text(40000).getBytes(UTF_8);

  public long run() throws Exception {
    Inputs inputs = new Inputs();
    byte[] file = original.clone();
    byte[] block = new byte[512];
    Set<String> stored = new HashSet<>();
    MessageDigest digest = MessageDigest.getInstance("SHA-1");
    ByteArrayOutputStream backup = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(backup))) {
      for (int version = 0; version < 10; version++) {
        for (int edit = 0; edit < 20; edit++) file[inputs.next(file.length)]++;
        InputStream in = new DigestInputStream(new ByteArrayInputStream(file), digest);
        for (int length; (length = in.read(block)) > 0; ) {
          String name = new BigInteger(1, digest.digest()).toString(16);
          if (!stored.add(name)) continue;
          out.writeUTF(name);
          out.write(block, 0, length);
        }
      }
    }
    return 31L * stored.hashCode() + backup.size();
  }
}
