package workloads;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.Paths;
import java.util.Map;
import java.util.TreeMap;

/** Filtering a list of files by a glob, and counting them in each folder above them. Nothing is opened. */
public class Folders implements Workload {
  private final String[] files = new String[12000];

  public Folders() {
    Inputs inputs = new Inputs();
    String[] extensions = {".java", ".xml", ".png", ".kt"};
    for (int i = 0; i < files.length; i++) {
      files[i] = "module" + inputs.next(9) + (i % 5 == 0 ? "/build/../" : "/./") + inputs.text(3).replace(' ', '/') + inputs.word() + extensions[inputs.next(4)];
    }
  }

  public long run() {
    Path root = Paths.get("/project");
    PathMatcher sources = FileSystems.getDefault().getPathMatcher("glob:module*/**.{java,kt}");
    Map<Path, Integer> counts = new TreeMap<>();
    for (String file : files) {
      Path path = root.relativize(root.resolve(file).normalize());
      if (!sources.matches(path)) continue;
      for (Path folder = path.getParent(); folder != null; folder = folder.getParent()) counts.merge(folder, 1, Integer::sum);
    }
    long sum = 0;
    for (Map.Entry<Path, Integer> folder : counts.entrySet()) sum = 31 * sum + folder.getKey().getFileName().toString().hashCode() + folder.getValue();
    return sum;
  }
}
