package workloads;

/** Recursion through small static and instance methods: counting partitions, and a game search. */
public class Calls implements Workload {
  private final int[] heaps = {3, 4, 5, 6};
  private int visited;

  private static int partitions(int total, int largest) {
    if (total == 0 || largest == 1) return 1;
    if (largest > total) return partitions(total, total);
    return partitions(total - largest, largest) + partitions(total, largest - 1);
  }

  private int estimate() {
    return (heaps[0] ^ heaps[1] ^ heaps[2] ^ heaps[3]) - 3;
  }

  private void take(int heap, int count) {
    heaps[heap] -= count;
  }

  private int search(int depth) {
    visited++;
    if (depth == 0) return estimate();
    int best = -100;
    for (int heap = 0; heap < heaps.length; heap++) {
      for (int count = 1; count <= heaps[heap]; count++) {
        take(heap, count);
        best = Math.max(best, -search(depth - 1));
        take(heap, -count);
      }
    }
    return best;
  }

  public long run() {
    visited = 0;
    return partitions(68, 68) * 31L + search(6) + visited;
  }
}
