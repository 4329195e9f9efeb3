package workloads;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.concurrent.ConcurrentHashMap;

/** Shortest paths with the library's queues, sets and concurrent map. */
public class Routes implements Workload {
  private static final int TOWNS = 30000;
  private final Map<Integer, List<int[]>> roads = new ConcurrentHashMap<>();

  public Routes() {
    Inputs inputs = new Inputs();
    for (int i = 0; i < 5 * TOWNS; i++) {
      roads.computeIfAbsent(i % TOWNS, town -> new ArrayList<>()).add(new int[] {inputs.next(TOWNS), 1 + inputs.next(99)});
    }
  }

  public long run() {
    PriorityQueue<int[]> frontier = new PriorityQueue<>(Comparator.<int[]>comparingInt(stop -> stop[1]).thenComparingInt(stop -> stop[0]));
    BitSet reached = new BitSet();
    Deque<Integer> latest = new ArrayDeque<>();
    long sum = 0;
    for (int[] stop = {0, 0}; stop != null; stop = frontier.poll()) {
      if (reached.get(stop[0])) continue;
      reached.set(stop[0]);
      latest.addLast(stop[1]);
      if (latest.size() > 100) sum += latest.removeFirst();
      for (int[] road : roads.get(stop[0])) frontier.add(new int[] {road[0], stop[1] + road[1]});
    }
    return sum + reached.cardinality();
  }
}
