package io;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.*;
import static java.nio.file.StandardOpenOption.*;
import static support.Out.show;
import static support.Out.thrown;

import java.nio.file.*;
import java.nio.file.attribute.*;
import java.util.List;
import java.util.stream.Stream;
import support.Scratch;

public class Paths {
  public static void main(String[] args) throws Exception {
    try (Scratch scratch = new Scratch()) {
      Path folder = Files.createDirectories(scratch.path("a/b"));
      Path file = Files.writeString(folder.resolve("f.txt"), "one\n");
      Files.write(file, List.of("two"), APPEND);
      show(Files.readAllLines(file), Files.size(file), Files.isRegularFile(file), Files.isDirectory(folder));
      // expect: [one, two] 8 true true
      show(scratch.failure(() -> Files.createFile(file)));
      // expect: java.nio.file.FileAlreadyExistsException: ~/a/b/f.txt
      show(scratch.failure(() -> Files.readString(scratch.path("none"))));
      // expect: java.nio.file.NoSuchFileException: ~/none
      show(scratch.failure(() -> Files.delete(folder))); // expect: java.nio.file.DirectoryNotEmptyException: ~/a/b
      show(scratch.failure(() -> Files.list(file))); // expect: java.nio.file.NotDirectoryException: ~/a/b/f.txt
      show(scratch.failure(() -> Files.readAllBytes(folder))); // expect: java.io.IOException: Is a directory
      show(scratch.failure(() -> Files.size(file.resolve("x"))));
      // expect: java.nio.file.FileSystemException: ~/a/b/f.txt/x: Not a directory

      Path link = Files.createSymbolicLink(scratch.path("link"), Path.of("a/b"));
      show(Files.readSymbolicLink(link), Files.isDirectory(link), Files.isDirectory(link, NOFOLLOW_LINKS));
      // expect: a/b true false
      show(scratch.hide(link.resolve("..").toRealPath()), Files.isSameFile(link, folder)); // expect: ~/a true
      show(thrown(() -> Files.newInputStream(link, NOFOLLOW_LINKS)), thrown(() -> Files.readSymbolicLink(file)));
      // expect: IOException NotLinkException
      Path twin = Files.createLink(scratch.path("twin"), file);
      show(Files.getAttribute(twin, "unix:nlink"), Files.mismatch(twin, file)); // expect: 2 -1

      Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000_000_123L));
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-----"));
      Path copy = Files.copy(file, scratch.path("copy"), COPY_ATTRIBUTES);
      show(Files.getLastModifiedTime(copy), PosixFilePermissions.toString(Files.getPosixFilePermissions(copy)));
      // expect: 2001-09-09T01:46:40.123Z rwxr-----
      show(thrown(() -> Files.move(copy, twin)), Files.exists(Files.move(copy, twin, REPLACE_EXISTING)));
      // expect: FileAlreadyExistsException true
      show(Files.getOwner(file).equals(Files.getOwner(folder)), Files.getFileStore(file).getTotalSpace() > 0);
      // expect: true true

      Files.newOutputStream(scratch.path("brief"), CREATE_NEW, DELETE_ON_CLOSE).close();
      try (Stream<Path> all = Files.walk(scratch.root)) {
        show(all.map(scratch::hide).sorted().toList()); // expect: [~, ~/a, ~/a/b, ~/a/b/f.txt, ~/link, ~/twin]
      }
      try (WatchService watcher = FileSystems.getDefault().newWatchService()) {
        folder.register(watcher, StandardWatchEventKinds.ENTRY_CREATE);
        Files.createFile(folder.resolve("new"));
        show(watcher.take().pollEvents().get(0).context()); // expect: new
      }
      try (DirectoryStream<Path> texts = Files.newDirectoryStream(folder, "*.txt")) {
        show(texts.iterator().next().getFileName(), Path.of(file.toUri()).equals(file)); // expect: f.txt true
      }
    }
  }
}
