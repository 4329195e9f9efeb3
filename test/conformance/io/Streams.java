package io;

import static support.Out.failure;
import static support.Out.show;
import static support.Out.thrown;

import java.io.*;
import java.util.Arrays;
import java.util.TreeSet;
import support.Scratch;

public class Streams {
  static void streams(Scratch scratch) throws IOException {
    File file = scratch.file("naïve 😀.txt");
    try (FileOutputStream out = new FileOutputStream(file)) {
      out.write(0x1ff);
      out.write("..abcdef".getBytes(), 2, 6);
      out.getFD().sync();
      show(thrown(() -> out.write(new byte[4], 2, 3)), thrown(() -> out.write(null)));
      // expect: IndexOutOfBoundsException NullPointerException
    }
    try (FileOutputStream out = new FileOutputStream(file, true)) {
      out.write("gh".getBytes());
    }
    FileInputStream in = new FileInputStream(file);
    show(in.available(), in.read(), in.skip(2), in.skip(-1), (char) in.read(), in.read(new byte[0]));
    // expect: 9 255 2 -1 b 0
    show(new String(in.readAllBytes()), in.read(), in.read(new byte[1]), in.skip(5), in.available());
    // expect: cdefgh -1 -1 5 0
    in.close();
    in.close();
    show(failure(in::read), in.getFD().valid()); // expect: java.io.IOException: Stream Closed false
    show(scratch.failure(() -> new FileInputStream(scratch.file("none"))));
    // expect: java.io.FileNotFoundException: ~/none (No such file or directory)
    show(scratch.failure(() -> new FileInputStream(scratch.file(""))));
    // expect: java.io.FileNotFoundException: ~ (Is a directory)
    show(scratch.failure(() -> new FileOutputStream(scratch.file(""))));
    // expect: java.io.FileNotFoundException: ~ (Is a directory)
    show(scratch.failure(() -> new FileOutputStream(new File(file, "x"))).endsWith("(Not a directory)"));
    // expect: true
    file.delete();
  }

  static void randomAccess(Scratch scratch) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(scratch.file("random"), "rw")) {
      file.writeLong(0x0102030405060708L);
      file.seek(20);
      file.writeUTF("end");
      file.seek(6);
      show(file.length(), file.readInt(), file.getFilePointer()); // expect: 25 117964800 10
      file.setLength(4);
      show(file.length(), file.getFilePointer(), file.read(), thrown(file::readInt)); // expect: 4 4 -1 EOFException
      file.seek(5_000_000_000L);
      show(file.getFilePointer(), file.read(), file.length()); // expect: 5000000000 -1 4
    }
    try (RandomAccessFile file = new RandomAccessFile(scratch.file("random"), "r")) {
      show(failure(() -> file.write(1))); // expect: java.io.IOException: Bad file descriptor
    }
  }

  static void files(Scratch scratch) throws IOException {
    File folder = scratch.file("a/b");
    File file = new File(folder, "f");
    show(folder.mkdir(), folder.mkdirs(), folder.mkdirs(), file.createNewFile(), file.createNewFile());
    // expect: false true false true false
    show(folder.isDirectory(), folder.isFile(), file.isFile(), file.length(), file.list(), folder.delete());
    // expect: true false true 0 null false
    show(file.setLastModified(1234567890123L), file.lastModified(), scratch.file("none").lastModified());
    // expect: true 1234567890123 0
    show(file.canExecute(), file.setExecutable(true), file.canExecute(), file.canRead());
    // expect: false true true true
    show(file.renameTo(scratch.file("a/g")), file.exists(), new TreeSet<>(Arrays.asList(scratch.file("a").list())));
    // expect: true false [b, g]
    show(scratch.hide(scratch.file("a/b/.././none/../g/").getCanonicalPath())); // expect: ~/a/g
    show(folder.getTotalSpace() >= folder.getFreeSpace(), folder.getUsableSpace() > 0, new File("").exists());
    // expect: true true false
    show(failure(() -> scratch.file("none/f").createNewFile()));
    // expect: java.io.IOException: No such file or directory
  }

  public static void main(String[] args) throws IOException {
    try (Scratch scratch = new Scratch()) {
      streams(scratch);
      randomAccess(scratch);
      files(scratch);
    }
    new FileOutputStream(FileDescriptor.out).write("direct\n".getBytes()); // expect: direct
    show(System.in.read(), System.console()); // expect: -1 null
  }
}
