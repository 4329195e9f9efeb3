package workloads;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** A bounded cache of pages in front of a store, with locks and counts of hits for each site. */
public class Caches implements Workload {
  private final String[] sites = new Inputs().text(300).split("\\s");
  private final ReadWriteLock lock = new ReentrantReadWriteLock();

  private String load(String key) {
    lock.readLock().lock();
    try {
      return new StringBuilder(key).reverse().toString();
    } finally {
      lock.readLock().unlock();
    }
  }

  public long run() {
    Map<String, String> pages = Collections.synchronizedMap(new LinkedHashMap<String, String>(16, 0.75f, true) {
      protected boolean removeEldestEntry(Map.Entry<String, String> eldest) {
        return size() > 2000;
      }
    });
    Map<String, LongAdder> hits = new ConcurrentHashMap<>();
    Inputs inputs = new Inputs();
    long sum = 0;
    for (int i = 0; i < 150000; i++) {
      String site = sites[inputs.next(1 + inputs.next(sites.length))], key = site + "/" + inputs.next(30);
      Optional<String> page = Optional.ofNullable(pages.get(key));
      page.ifPresent(found -> hits.computeIfAbsent(site, name -> new LongAdder()).increment());
      sum += page.orElseGet(() -> pages.computeIfAbsent(key, this::load)).length();
    }
    return sum + hits.values().stream().mapToLong(LongAdder::sum).sum();
  }
}
