package workloads;

import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.LongAdder;

/** Chains of futures on an event loop, which keep an order book in a concurrent map. */
public class Tasks implements Workload {
  private final int[] prices = new Inputs().ints(80000, 5000);

  public long run() {
    Queue<Runnable> events = new ConcurrentLinkedQueue<>();
    Executor loop = events::add;
    ConcurrentSkipListMap<Integer, Integer> book = new ConcurrentSkipListMap<>();
    LongAdder traded = new LongAdder();
    for (int price : prices) {
      CompletableFuture.supplyAsync(() -> book.merge(price, 1, Integer::sum), loop)
          .thenCombine(CompletableFuture.supplyAsync(() -> Optional.ofNullable(book.lowerKey(price)), loop), (count, lower) -> count + lower.orElse(0))
          .thenAcceptAsync(traded::add, loop);
      if (price % 16 == 0) while (!events.isEmpty()) events.remove().run();
    }
    while (!events.isEmpty()) events.remove().run();
    return traded.sum();
  }
}
