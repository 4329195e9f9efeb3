package workloads;

/** A job of some tens of milliseconds on HotSpot. Workloads are written in Java 8, since ECJ compiles them too. */
public interface Workload {
  /** Returns a checksum that depends on all the work done, and is the same each time. */
  long run() throws Exception;
}
