package workloads;

import java.util.*;

/** Hashed collections with boxed, string and compound keys: an inverted index and a cache. */
public class HashMaps implements Workload {
  private final String[] words = new Inputs().text(100000).split("\\s");
  private final int[] requests = new Inputs().ints(200000, 3000);

  static final class Cell {
    final int x, y;

    Cell(int x, int y) {
      this.x = x;
      this.y = y;
    }

    public int hashCode() {
      return x * 8191 + y;
    }

    public boolean equals(Object other) {
      return other instanceof Cell && ((Cell) other).x == x && ((Cell) other).y == y;
    }
  }

  public long run() {
    Map<String, List<Integer>> index = new HashMap<>();
    for (int i = 0; i < words.length; i++) index.computeIfAbsent(words[i], word -> new ArrayList<>()).add(i);
    long sum = 0;
    for (Map.Entry<String, List<Integer>> entry : index.entrySet()) {
      for (int position : entry.getValue()) sum += position ^ entry.getKey().length();
    }

    Map<Integer, Integer> cache = new LinkedHashMap<Integer, Integer>(16, 0.75f, true) {
      protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) {
        return size() > 1000;
      }
    };
    Set<Cell> visited = new HashSet<>();
    int x = 0, y = 0;
    for (int request : requests) {
      sum += cache.merge(request, 1, Integer::sum);
      visited.add(new Cell(x += request % 3 - 1, y += request / 3 % 3 - 1));
    }
    return sum * 31 + visited.size();
  }
}
