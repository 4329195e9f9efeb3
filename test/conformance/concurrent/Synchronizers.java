package concurrent;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;
import static support.Out.thrown;
import static support.Threads.runAll;
import static support.Threads.start;

import java.util.List;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;

public class Synchronizers {
  static final AtomicLongFieldUpdater<Synchronizers> TOTAL = AtomicLongFieldUpdater.newUpdater(Synchronizers.class, "total");
  static int count;
  volatile long total;

  /** Gives way between reading and writing, so that only a working lock keeps the count right. */
  static int countUnder(Lock lock) throws InterruptedException {
    count = 0;
    runAll(4, () -> {
      for (int i = 0; i < 50; i++) {
        lock.lock();
        int seen = count;
        Thread.yield();
        count = seen + 1;
        lock.unlock();
      }
    });
    return count;
  }

  static int pipe(BlockingQueue<Integer> queue) throws InterruptedException {
    for (int i = 0; i < 2; i++) {
      start(() -> {
        for (int n = 0; n < 100; n++) queue.put(n);
      });
    }
    int sum = 0;
    for (int n = 0; n < 200; n++) sum += queue.take();
    return sum;
  }

  public static void main(String[] args) throws Exception {
    show(countUnder(new ReentrantLock()), countUnder(new ReentrantLock(true)), countUnder(new ReentrantReadWriteLock().writeLock()), countUnder(new StampedLock().asWriteLock())); // expect: 200 200 200 200
    ReentrantLock held = new ReentrantLock();
    held.lock();
    start(() -> note(held.tryLock(2, MILLISECONDS) + " " + thrown(held::unlock))).join();
    show(notes(), held.newCondition().await(2, MILLISECONDS)); // expect: false IllegalMonitorStateException false
    for (BlockingQueue<Integer> queue : List.<BlockingQueue<Integer>>of(new ArrayBlockingQueue<>(3), new LinkedBlockingQueue<>(3),
        new LinkedBlockingDeque<>(3), new SynchronousQueue<>(), new LinkedTransferQueue<>(), new PriorityBlockingQueue<>())) {
      note(pipe(queue));
    }
    show(notes()); // expect: 9900 9900 9900 9900 9900 9900

    CyclicBarrier barrier = new CyclicBarrier(2, () -> note("met"));
    Phaser phaser = new Phaser(2);
    Exchanger<Thread> exchanger = new Exchanger<>();
    runAll(2, () -> {
      barrier.await();
      phaser.arriveAndAwaitAdvance();
      note(exchanger.exchange(Thread.currentThread()) != Thread.currentThread());
    });
    show(notes(), phaser.getPhase()); // expect: met true true 1

    Synchronizers self = new Synchronizers();
    LongAdder adder = new LongAdder();
    AtomicIntegerArray cells = new AtomicIntegerArray(2);
    AtomicReference<Long> boxed = new AtomicReference<>(0L);
    ConcurrentMap<Integer, Integer> hashed = new ConcurrentHashMap<>(), sorted = new ConcurrentSkipListMap<>();
    ConcurrentLinkedQueue<Integer> linked = new ConcurrentLinkedQueue<>();
    runAll(4, () -> {
      for (int i = 0; i < 400; i++) {
        TOTAL.addAndGet(self, 1L << 31);
        adder.add(i);
        cells.incrementAndGet(i & 1);
        boxed.updateAndGet(n -> n + 1);
        hashed.merge(i % 300, 1, Integer::sum);
        sorted.merge(i % 300, 1, Integer::sum);
        linked.add(i);
      }
    });
    show(self.total, adder, cells, boxed, hashed.hashCode(), sorted.equals(hashed), linked.size()); // expect: 3435973836800 319200 [800, 800] 1600 44882 true 1600
  }
}
