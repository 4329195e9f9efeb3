package workloads;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/** Resolving the libraries that each library needs, directly or not, to the newest version that is asked for. */
public class Dependencies implements Workload {
  private static final Comparator<String> BY_VERSION =
      Comparator.comparing(
          version -> Arrays.stream(version.split("\\.")).mapToInt(Integer::parseInt).toArray(),
          Comparator.<int[]>comparingInt(parts -> parts[0]).thenComparingInt(parts -> parts[1]).thenComparingInt(parts -> parts[2]));
  private final Map<String, List<String>> needs = new LinkedHashMap<>();

  public Dependencies() {
    Inputs inputs = new Inputs();
    List<String> names = new ArrayList<>();
    for (int i = 0; i < 1200; i++) {
      List<String> direct = new ArrayList<>();
      for (int k = Math.min(i, 1 + inputs.next(4)); k > 0; k--) {
        direct.add(names.get(inputs.next(i)) + "@" + inputs.next(3) + "." + inputs.next(15) + "." + inputs.next(9));
      }
      names.add("org." + inputs.word() + ":" + inputs.word() + "-" + i);
      needs.put(names.get(i), Collections.unmodifiableList(direct));
    }
  }

  private Map<String, String> resolve(String root) {
    Map<String, String> chosen = new HashMap<>();
    for (Deque<String> waiting = new ArrayDeque<>(needs.get(root)); !waiting.isEmpty(); ) {
      String request = waiting.poll();
      int at = request.indexOf('@');
      String name = request.substring(0, at);
      if (!chosen.containsKey(name)) waiting.addAll(needs.get(name));
      chosen.merge(name, request.substring(at + 1), BinaryOperator.maxBy(BY_VERSION));
    }
    return chosen;
  }

  public long run() {
    long sum = 0;
    for (String root : needs.keySet()) {
      String lockFile =
          resolve(root).entrySet().stream()
              .sorted(Map.Entry.comparingByKey())
              .map(entry -> entry.getKey() + " = " + entry.getValue())
              .collect(Collectors.joining("\n"));
      sum += lockFile.hashCode();
    }
    return sum;
  }
}
