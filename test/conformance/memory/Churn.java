// flags: -Xmx12m
// dalvik-only: whether HotSpot releases these in time depends on a race with its reference threads
package memory;

import static support.Out.show;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.WeakHashMap;

/** Each loop makes several times the limit of garbage that only reference processing can release. */
public class Churn {
  static Object sink;

  static class Resource {
    static int finalized;
    final byte[] buffer = new byte[100_000];

    @Override
    @SuppressWarnings("deprecation")
    protected void finalize() {
      finalized++;
    }
  }

  public static void main(String[] args) {
    Map<Object, byte[]> map = new WeakHashMap<>();
    for (int i = 0; i < 5000; i++) map.put(new Object(), new byte[10_000]);
    show(map.size() < 2500); // expect: true
    map = null;
    for (int i = 0; i < 10_000; i++) new ThreadLocal<byte[]>().set(new byte[3_000]);
    for (int i = 0; i < 500; i++) sink = new Resource();
    show(Resource.finalized > 250); // expect: true
    for (int i = 0; i < 50; i++) sink = ByteBuffer.allocateDirect(1 << 20);
  }
}
