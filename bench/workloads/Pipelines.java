package workloads;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/** A pool of workers that take lines from a bounded queue, and count their words in one map. */
public class Pipelines implements Workload {
  private static final int WORKERS = 3;
  private final String[] lines = new Inputs().text(240000).split("\n");

  public long run() throws Exception {
    BlockingQueue<String> queue = new ArrayBlockingQueue<>(256);
    Map<String, AtomicInteger> counts = new ConcurrentHashMap<>();
    ExecutorService pool = Executors.newFixedThreadPool(WORKERS);
    List<Future<Integer>> results = new ArrayList<>();
    for (int i = 0; i < WORKERS; i++) {
      results.add(pool.submit(() -> {
        int taken = 0;
        for (String line; !(line = queue.take()).isEmpty(); taken++) {
          for (String word : line.split(" ")) counts.computeIfAbsent(word, key -> new AtomicInteger()).incrementAndGet();
        }
        return taken;
      }));
    }
    for (String line : lines) queue.put(line);
    for (int i = 0; i < WORKERS; i++) queue.put("");
    long sum = 0;
    for (Future<Integer> result : results) sum += result.get();
    pool.shutdown();
    for (Map.Entry<String, AtomicInteger> count : counts.entrySet()) sum += count.getKey().hashCode() * count.getValue().get();
    return sum;
  }
}
