package concurrent;

import static java.util.concurrent.CompletableFuture.supplyAsync;
import static java.util.concurrent.Executors.newFixedThreadPool;
import static java.util.concurrent.Executors.newScheduledThreadPool;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static support.Out.failure;
import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;
import static support.Out.thrown;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.*;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

public class Executors {
  static class Fibonacci extends RecursiveTask<Integer> {
    final int n;

    Fibonacci(int n) {
      this.n = n;
    }

    @Override
    protected Integer compute() {
      if (n < 2) return n;
      ForkJoinTask<Integer> first = new Fibonacci(n - 1).fork();
      return new Fibonacci(n - 2).compute() + first.join();
    }
  }

  public static void main(String[] args) throws Exception {
    ExecutorService pool = newFixedThreadPool(4);
    List<Callable<Integer>> tasks = new ArrayList<>();
    IntStream.range(0, 100).forEach(i -> tasks.add(() -> i * i));
    int sum = 0;
    for (Future<Integer> future : pool.invokeAll(tasks)) sum += future.get();
    show(sum, failure(() -> pool.submit(() -> 1 / args.length).get()).getCause().getClass()); // expect: 328350 class java.lang.ArithmeticException
    Future<?> stuck = pool.submit(() -> new SynchronousQueue<>().take());
    show(thrown(() -> stuck.get(5, MILLISECONDS)), stuck.cancel(true), thrown(stuck::get)); // expect: TimeoutException true CancellationException

    CompletableFuture<Integer> six = supplyAsync(() -> 2, pool).thenCombine(supplyAsync(() -> 3), (a, b) -> a * b);
    CompletableFuture<String> broken = six.thenApplyAsync(n -> "" + n / args.length).exceptionally(e -> e.getCause().getMessage());
    show(six.join(), broken.join(), new CompletableFuture<>().completeOnTimeout("late", 5, MILLISECONDS).get()); // expect: 6 / by zero late
    pool.shutdown();
    show(pool.awaitTermination(20, SECONDS), thrown(() -> pool.execute(() -> {}))); // expect: true RejectedExecutionException

    ScheduledExecutorService timer = newScheduledThreadPool(1);
    timer.schedule(() -> note("soon"), 1, MILLISECONDS);
    timer.schedule(() -> note("never"), 1000, SECONDS);
    timer.schedule(() -> note("later"), 20, MILLISECONDS).get();
    show(notes(), timer.shutdownNow().size()); // expect: soon later 1

    show(new ForkJoinPool(4).invoke(new Fibonacci(15)), new Fibonacci(10).invoke()); // expect: 610 55
    show(new TreeMap<>(IntStream.range(0, 3000).parallel().boxed().collect(Collectors.groupingByConcurrent(i -> i % 3, Collectors.summingLong(i -> i))))); // expect: {0=1498500, 1=1499500, 2=1500500}
    int[] values = new Random(1).ints(10_000).toArray();
    Arrays.parallelSort(values);
    Arrays.parallelPrefix(values, Integer::sum);
    show(Arrays.hashCode(values)); // expect: 1339178090
  }
}
