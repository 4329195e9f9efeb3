package workloads;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Access rules in enum sets and immutable collections, with records for keys. */
public class Roles implements Workload {
  enum Right { READ, WRITE, SHARE, DELETE, AUDIT }

  record Grant(String user, int folder) {}

  private static final Map<String, Set<Right>> ROLES = Map.of(
      "guest", Set.of(Right.READ),
      "editor", Set.of(Right.READ, Right.WRITE, Right.SHARE),
      "owner", EnumSet.range(Right.READ, Right.DELETE),
      "auditor", Set.of(Right.READ, Right.AUDIT));
  private static final List<String> NAMES = List.of("guest", "editor", "owner", "auditor");

  private final String[] users = new Inputs().text(90000).split("\\s");

  public long run() {
    Map<Grant, EnumSet<Right>> grants = new HashMap<>();
    Map<Right, Integer> refusals = new EnumMap<>(Right.class);
    for (int i = 0; i < users.length; i++) {
      EnumSet<Right> held = grants.computeIfAbsent(new Grant(users[i], i % 3), grant -> EnumSet.noneOf(Right.class));
      for (Right missing : EnumSet.complementOf(held)) refusals.merge(missing, 1, Integer::sum);
      if (i % 5 == 0) held.removeAll(ROLES.get("editor"));
      else held.addAll(ROLES.get(NAMES.get(i % 4)));
    }
    return refusals.toString().hashCode() * 31L + Map.copyOf(grants).size();
  }
}
