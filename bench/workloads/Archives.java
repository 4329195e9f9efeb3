package workloads;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Records through data streams into a ZIP archive, and back. */
public class Archives implements Workload {
  private static final int ENTRIES = 100, RECORDS = 600;
  private final String[] words = new Inputs().text(ENTRIES * RECORDS).split("\\s");

  public long run() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      DataOutputStream out = new DataOutputStream(new BufferedOutputStream(zip));
      for (int entry = 0; entry < ENTRIES; entry++) {
        zip.putNextEntry(new ZipEntry("parts/" + entry + ".bin"));
        for (int i = 0; i < RECORDS; i++) {
          out.writeUTF(words[entry * RECORDS + i]);
          out.writeInt(i);
          out.writeDouble(entry / 8.0);
        }
        out.flush();
      }
    }
    long sum = 0;
    ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes.toByteArray()));
    for (ZipEntry entry; (entry = zip.getNextEntry()) != null; sum += entry.getName().hashCode()) {
      DataInputStream in = new DataInputStream(new BufferedInputStream(zip));
      for (int i = 0; i < RECORDS; i++) sum += in.readUTF().hashCode() + in.readInt() + (long) in.readDouble();
    }
    return sum;
  }
}
