package jdk.internal.perf;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

/** HotSpot keeps these counters in shared memory for its monitoring tools. Nothing here could read them. */
@Patch(value = PerfCounter.class, replacesInitializer = true)
final class PerfCounterPatch {
    @Replace
    private PerfCounterPatch(String name, int type) {}

    @Replace
    public long get() {
        return 0;
    }

    @Replace
    public void set(long value) {}

    @Replace
    public void add(long value) {}
}
