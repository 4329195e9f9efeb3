package workloads;

import java.util.*;

/** Comparators at work: shortest paths with a priority queue, a TreeMap, and sorting a list. */
public class SortedCollections implements Workload {
  private static final int PLACES = 20000;
  private final int[] roads = new Inputs().ints(PLACES * 4, PLACES);

  static final class Visit implements Comparable<Visit> {
    final int place, distance;

    Visit(int place, int distance) {
      this.place = place;
      this.distance = distance;
    }

    public int compareTo(Visit other) {
      return Integer.compare(distance, other.distance);
    }
  }

  public long run() {
    TreeMap<Integer, Visit> reached = new TreeMap<>();
    Queue<Visit> queue = new PriorityQueue<>();
    queue.add(new Visit(0, 0));
    for (Visit visit; (visit = queue.poll()) != null; ) {
      if (reached.putIfAbsent(visit.place, visit) != null) continue;
      for (int i = visit.place * 4; i < visit.place * 4 + 4; i++) queue.add(new Visit(roads[i], visit.distance + 1 + i % 97));
    }
    List<Visit> visits = new ArrayList<>(reached.values());
    visits.sort(Comparator.<Visit>comparingInt(visit -> visit.distance).thenComparing(visit -> -visit.place));
    long sum = 0;
    for (Visit visit : visits) sum = sum * 31 + reached.floorKey(visit.place / 2);
    return sum;
  }
}
