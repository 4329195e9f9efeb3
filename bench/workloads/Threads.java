package workloads;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.*;

/** Handing work between threads: a pipeline of bounded queues on a thread pool. */
public class Threads implements Workload {
  private static final int ITEMS = 20000, STAGES = 3;

  public long run() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(STAGES);
    List<Future<Long>> sums = new ArrayList<>();
    BlockingQueue<Integer> first = new ArrayBlockingQueue<>(128), next = first;
    for (int stage = 1; stage <= STAGES; stage++) {
      BlockingQueue<Integer> from = next, to = new LinkedBlockingQueue<>(stage == STAGES ? ITEMS : 128);
      sums.add(pool.submit(() -> {
        long sum = 0;
        for (int i = 0; i < ITEMS; i++) {
          int item = from.take();
          sum += item;
          to.put(item * 31 + 7);
        }
        return sum;
      }));
      next = to;
    }
    for (int i = 0; i < ITEMS; i++) first.put(i);
    long total = 0;
    for (Future<Long> sum : sums) total += sum.get();
    pool.shutdown();
    return total;
  }
}
