package io;

import static support.Out.failure;
import static support.Out.show;

import java.io.*;
import java.net.*;
import java.nio.ByteBuffer;
import java.util.*;
import java.util.jar.*;
import java.util.zip.*;
import support.Scratch;

public class Archives {
  static final byte[] DATA = sample();

  static byte[] sample() {
    StringBuilder text = new StringBuilder();
    Random random = new Random(1);
    while (text.length() < 20_000) text.append(random.nextInt(300)).append(" bottles of ");
    return text.toString().getBytes();
  }

  static String sum(Checksum checksum, byte[] bytes, int length) {
    checksum.update(bytes, 0, length);
    return length + ":" + Long.toHexString(checksum.getValue());
  }

  static String deflated(int level, int strategy) {
    Deflater deflater = new Deflater(level);
    deflater.setStrategy(strategy);
    deflater.setInput(DATA);
    deflater.finish();
    byte[] packed = new byte[30_000];
    int length = 0;
    while (!deflater.finished()) length += deflater.deflate(packed, length, 500);
    return sum(new CRC32(), packed, length);
  }

  static void streams() throws Exception {
    show(sum(new CRC32(), DATA, 9), sum(new CRC32(), DATA, 9999), sum(new Adler32(), DATA, 9999));
    // expect: 9:9109a984 9999:9fcbd5f3 9999:bf1aa168
    show(deflated(1, 0), deflated(-1, 0), deflated(9, 0), deflated(6, 1), deflated(6, 2));
    // expect: 2822:4f689f06 2547:4e2e9d01 2475:b96d49a5 2547:4e2e9d01 9103:4250e1c

    Deflater deflater = new Deflater();
    byte[] dictionary = Arrays.copyOf(DATA, 100);
    deflater.setDictionary(dictionary);
    deflater.setInput(DATA, 0, 1000);
    ByteBuffer packed = ByteBuffer.allocateDirect(30_000);
    show(deflater.deflate(packed, Deflater.SYNC_FLUSH), deflater.needsInput(), deflater.getAdler());
    // expect: 160 true -1413790830
    deflater.setLevel(1);
    deflater.deflate(packed);
    deflater.setInput(DATA, 1000, DATA.length - 1000);
    deflater.finish();
    while (!deflater.finished()) deflater.deflate(packed);
    show(deflater.getBytesRead(), deflater.getBytesWritten()); // expect: 20011 3293

    Inflater inflater = new Inflater();
    inflater.setInput(packed.put(new byte[3]).flip());
    byte[] plain = new byte[DATA.length];
    show(inflater.inflate(plain), inflater.needsDictionary(), inflater.getAdler()); // expect: 0 true 1475813506
    show(failure(() -> inflater.setDictionary(new byte[1]))); // expect: java.lang.IllegalArgumentException
    inflater.setDictionary(dictionary);
    show(inflater.inflate(plain), Arrays.equals(plain, DATA), inflater.finished(), inflater.getRemaining());
    // expect: 20011 true true 3
    inflater.reset();
    inflater.setInput(DATA);
    show(failure(() -> inflater.inflate(plain))); // expect: java.util.zip.DataFormatException: incorrect header check

    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(DATA);
    }
    show(Arrays.equals(new GZIPInputStream(new ByteArrayInputStream(bytes.toByteArray())).readAllBytes(), DATA));
    // expect: true
    show(failure(() -> new GZIPInputStream(new ByteArrayInputStream(bytes.toByteArray(), 0, 99)).readAllBytes()));
    // expect: java.io.EOFException: Unexpected end of ZLIB input stream
  }

  public static class Task implements Runnable {
    public void run() {}
  }

  static void jars(Scratch scratch) throws Exception {
    File file = scratch.file("a b.jar");
    Manifest manifest = new Manifest(new ByteArrayInputStream("Manifest-Version: 1.0\nMotto: hello\n".getBytes()));
    try (JarOutputStream out = new JarOutputStream(new FileOutputStream(file), manifest)) {
      out.putNextEntry(new ZipEntry("io/data.txt"));
      out.write(DATA);
      out.putNextEntry(new ZipEntry("META-INF/services/java.lang.Runnable"));
      out.write("io.Archives$Task # the only one\n".getBytes());
    }
    try (JarFile jar = new JarFile(file)) {
      show(jar.size(), jar.getManifest().getMainAttributes().getValue("Motto"), jar.getEntry("io/data.txt").getSize());
      // expect: 3 hello 20011
    }
    try (URLClassLoader loader = new URLClassLoader(new URL[] {file.toURI().toURL()})) {
      URL url = loader.getResource("io/data.txt");
      show(scratch.hide(url), Arrays.equals(url.openStream().readAllBytes(), DATA), loader.getResource("io/none"));
      // expect: jar:file:~/a%20b.jar!/io/data.txt true null
      show(ServiceLoader.load(Runnable.class, loader).findFirst().get().getClass()); // expect: class io.Archives$Task
    }
    show(file.toURI().toURL().openConnection().getContentLength() == file.length()); // expect: true
    new FileOutputStream(file).write(DATA);
    show(failure(() -> new ZipFile(file))); // expect: java.util.zip.ZipException: zip END header not found
  }

  public static void main(String[] args) throws Exception {
    streams();
    try (Scratch scratch = new Scratch()) {
      jars(scratch);
    }
  }
}
