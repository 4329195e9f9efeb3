package support;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary folder that is removed with all that it holds. */
public final class Scratch implements AutoCloseable {
  public final Path root;

  public Scratch() throws IOException {
    root = Files.createTempDirectory("conformance").toRealPath();
  }

  public Path path(String name) {
    return root.resolve(name);
  }

  public File file(String name) {
    return path(name).toFile();
  }

  /** Text with the folder's own name left out. */
  public String hide(Object value) {
    return String.valueOf(value).replace(root.toString(), "~");
  }

  public String failure(Out.Action action) {
    return hide(Out.failure(action));
  }

  private static void remove(File file) {
    if (!file.delete()) {
      for (File child : file.listFiles()) remove(child);
      file.delete();
    }
  }

  @Override
  public void close() {
    remove(root.toFile());
  }
}
