package workloads;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Usage: Harness WORKLOAD [SECONDS]. Repeats the workload for that long, and at least ten times. Prints its checksum,
 * the nanoseconds of the first round, and the median of the later half of the rounds.
 */
public class Harness {
  public static void main(String[] args) throws Exception {
    Workload workload = (Workload) Class.forName("workloads." + args[0]).getDeclaredConstructor().newInstance();
    long end = System.nanoTime() + (long) (1e9 * (args.length > 1 ? Double.parseDouble(args[1]) : 2));
    List<Long> times = new ArrayList<>();
    long checksum = 0;
    while (times.size() < 10 || System.nanoTime() < end) {
      long start = System.nanoTime();
      long result = workload.run();
      times.add(System.nanoTime() - start);
      if (times.size() > 1 && result != checksum) throw new AssertionError("round " + times.size() + " gave " + result);
      checksum = result;
    }
    List<Long> warm = new ArrayList<>(times.subList(times.size() / 2, times.size()));
    Collections.sort(warm);
    System.out.println("checksum " + checksum + " first " + times.get(0) + " warm " + warm.get(warm.size() / 2));
  }
}
