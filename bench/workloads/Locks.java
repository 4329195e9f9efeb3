package workloads;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;

/** Monitors, locks and atomics that no other thread wants: transfers between accounts. */
public class Locks implements Workload {
  private final int[] transfers = new Inputs().ints(250000, 64 * 64);
  private final ReentrantLock auditLock = new ReentrantLock();

  static final class Account {
    private int balance;

    synchronized int add(int amount) {
      return balance += amount;
    }
  }

  public long run() {
    ConcurrentHashMap<Integer, Account> accounts = new ConcurrentHashMap<>();
    for (int i = 0; i < 64; i++) accounts.put(i, new Account());
    AtomicLong turnover = new AtomicLong();
    long audit = 0;
    for (int transfer : transfers) {
      Account from = accounts.get(transfer / 64), to = accounts.get(transfer % 64);
      synchronized (from) {
        turnover.addAndGet(from.add(-transfer) ^ to.add(transfer));
      }
      auditLock.lock();
      try {
        audit += turnover.get() & 0xff;
      } finally {
        auditLock.unlock();
      }
    }
    return audit;
  }
}
