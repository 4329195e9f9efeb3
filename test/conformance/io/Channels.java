package io;

import static java.nio.channels.FileChannel.MapMode.*;
import static java.nio.file.StandardOpenOption.*;
import static support.Out.show;
import static support.Out.thrown;

import java.nio.*;
import java.nio.channels.*;
import java.nio.file.*;
import support.Out;
import support.Scratch;
import support.Threads;

public class Channels {
  static ByteBuffer bytes(String text) {
    return ByteBuffer.wrap(text.getBytes());
  }

  static String text(ByteBuffer buffer) {
    return new String(buffer.array(), 0, buffer.position());
  }

  static void files(Path path, Path other) throws Exception {
    try (FileChannel file = FileChannel.open(path, CREATE, READ, WRITE);
        FileChannel copy = FileChannel.open(other, CREATE, APPEND)) {
      show(file.write(new ByteBuffer[] {bytes("0123"), bytes("456789")}), file.write(bytes("x"), 2), file.position());
      // expect: 10 1 10
      ByteBuffer[] parts = {ByteBuffer.allocate(3), ByteBuffer.allocate(20)};
      show(file.position(1).read(parts), text(parts[0]), text(parts[1]), file.read(ByteBuffer.allocateDirect(1)));
      // expect: 9 1x3 456789 -1
      show(file.transferTo(1, 4, copy), copy.position(), Files.readString(other), file.truncate(8).position());
      // expect: 4 4 1x34 8
      FileLock lock = file.lock(0, 4, false);
      show(thrown(() -> file.tryLock(3, 2, true)), file.tryLock(4, 2, true).isShared());
      // expect: OverlappingFileLockException true
      lock.release();
      show(lock.isValid(), file.tryLock(0, 1, false).isValid()); // expect: false true
    }
  }

  static void mappings(Path path) throws Exception {
    MappedByteBuffer shared;
    try (FileChannel file = FileChannel.open(path, READ, WRITE)) {
      shared = file.map(READ_WRITE, 2, 10_000);
      MappedByteBuffer own = file.map(PRIVATE, 0, 8);
      own.put(0, (byte) '!');
      shared.put(1, (byte) 'S');
      file.write(bytes("W"), 4);
      show(file.size(), (char) shared.get(2), (char) file.map(READ_ONLY, 3, 1).get(), Files.readString(path).trim());
      // expect: 10002 W S 01xSW567
    }
    shared.put(9_999, (byte) 7);
    shared.force();
    show(Files.readAllBytes(path)[10_001], shared.load().capacity()); // expect: 7 10000
  }

  static void pipes() throws Exception {
    Pipe pipe = Pipe.open();
    Thread writer = Threads.start(() -> {
      pipe.sink().write(ByteBuffer.allocate(300_000));
      pipe.sink().close();
    });
    int total = 0;
    for (int count; (count = pipe.source().read(ByteBuffer.allocate(50_000))) >= 0; ) total += count;
    writer.join();
    show(total); // expect: 3

    Pipe silent = Pipe.open();
    Thread reader = Threads.start(() -> Out.note(thrown(() -> silent.source().read(ByteBuffer.allocate(1)))));
    Thread.sleep(20);
    reader.interrupt();
    reader.join();
    show(Out.notes(), silent.source().isOpen(), Out.failure(() -> silent.sink().write(bytes("x")))); // expect: 300000
  }

  public static void main(String[] args) throws Exception {
    try (Scratch scratch = new Scratch()) {
      files(scratch.path("file"), scratch.path("other"));
      mappings(scratch.path("file"));
      try (AsynchronousFileChannel file = AsynchronousFileChannel.open(scratch.path("other"))) {
        show(file.read(ByteBuffer.allocate(9), 1).get());
        // expect: ClosedByInterruptException false java.io.IOException: Broken pipe
      }
    }
    pipes();
  }
}
