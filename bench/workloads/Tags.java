package workloads;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Finding the photos that have some tags and lack another, with a bit set for each tag. */
public class Tags implements Workload {
  private final String[] tags = new Inputs().text(120000).split("\\s");

  public long run() {
    Map<String, BitSet> photos = new HashMap<>();
    for (int i = 0; i < tags.length; i++) photos.computeIfAbsent(tags[i], tag -> new BitSet()).set(i / 12);
    long sum = 0;
    for (int i = 0; i < 20000; i += 4) {
      BitSet found = (BitSet) photos.get(tags[i]).clone();
      found.or(photos.get(tags[i + 1]));
      found.and(photos.get(tags[i + 2]));
      found.andNot(photos.get(tags[i + 3]));
      sum += found.cardinality() + found.stream().limit(10).mapToObj(Integer::toHexString).collect(Collectors.joining(",")).hashCode();
    }
    return sum;
  }
}
