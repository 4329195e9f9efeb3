package workloads;

/** Loops over int arrays: heapsort, and the longest common subsequence in a table of rows. */
public class IntArrays implements Workload {
  private final Inputs inputs = new Inputs();
  private final int[] unsorted = inputs.ints(100000, 1 << 30), first = inputs.ints(1200, 8), second = inputs.ints(1200, 8);

  private static void sift(int[] heap, int at, int size) {
    int value = heap[at];
    for (int child; (child = 2 * at + 1) < size; at = child) {
      if (child + 1 < size && heap[child + 1] > heap[child]) child++;
      if (heap[child] <= value) break;
      heap[at] = heap[child];
    }
    heap[at] = value;
  }

  private int commonLength() {
    int[][] table = new int[first.length + 1][second.length + 1];
    for (int i = 1; i <= first.length; i++) {
      for (int j = 1; j <= second.length; j++) {
        table[i][j] = first[i - 1] == second[j - 1] ? table[i - 1][j - 1] + 1 : Math.max(table[i - 1][j], table[i][j - 1]);
      }
    }
    return table[first.length][second.length];
  }

  public long run() {
    int[] values = unsorted.clone();
    for (int i = values.length / 2; i >= 0; i--) sift(values, i, values.length);
    for (int size = values.length - 1; size > 0; size--) {
      int largest = values[0];
      values[0] = values[size];
      values[size] = largest;
      sift(values, 0, size);
    }
    return java.util.Arrays.hashCode(values) * 31L + commonLength();
  }
}
