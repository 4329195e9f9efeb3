// flags: -Xmx12m
// dalvik-only: HotSpot's direct buffers have no array
package io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static support.Out.show;
import static support.Out.thrown;

import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

public class DirectArrays {
  public static void main(String[] args) throws Exception {
    ByteBuffer buffer = ByteBuffer.allocateDirect(8);
    byte[] array = buffer.array();
    int start = buffer.arrayOffset();
    show(buffer.isDirect(), buffer.hasArray(), array == buffer.array()); // expect: true true true
    array[start + 1] = 1;
    buffer.putShort(2, (short) 0x0203);
    show(Integer.toHexString(buffer.getInt(0)), array[start + 3]); // expect: 10203 3

    ByteBuffer slice = buffer.slice(2, 6).duplicate().position(1).slice();
    show(slice.array() == array, slice.arrayOffset() - start); // expect: true 3
    ByteBuffer readOnly = slice.asReadOnlyBuffer();
    show(readOnly.hasArray(), thrown(readOnly::array), thrown(readOnly::arrayOffset)); // expect: false ReadOnlyBufferException ReadOnlyBufferException
    show(buffer.asIntBuffer().hasArray(), ByteBuffer.allocateDirect(0).hasArray()); // expect: false true

    try (FileChannel file = FileChannel.open(Path.of("data"), CREATE, READ, WRITE)) {
      System.arraycopy("abcdefgh".getBytes(UTF_8), 0, array, start, 8);
      file.write(buffer);
      file.read(slice, 0);
      show(new String(array, start, 8, UTF_8), UTF_8.decode(slice.flip())); // expect: abcabcde abcde
      ByteBuffer mapped = file.map(FileChannel.MapMode.READ_WRITE, 0, 8);
      show(mapped.hasArray(), thrown(mapped::array)); // expect: false UnsupportedOperationException
    }

    buffer = slice = readOnly = null;
    for (int i = 0; i < 30; i++) ByteBuffer.allocateDirect(1 << 20).array()[0] = 1;
    show(new String(array, start, 8, UTF_8)); // expect: abcabcde
    show(thrown(() -> ByteBuffer.allocateDirect(13 << 20))); // expect: OutOfMemoryError
  }
}
