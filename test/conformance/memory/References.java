package memory;

import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;

import java.lang.ref.*;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CountDownLatch;

public class References {
  static Object kept;

  static class Phoenix {
    final Object part = new Object();

    @Override
    @SuppressWarnings("deprecation")
    protected void finalize() {
      kept = this;
      note("finalized");
      throw new IllegalStateException("ignored");
    }
  }

  static class Node {
    Node next;
  }

  static void collect() {
    System.gc();
    System.runFinalization();
  }

  static boolean dropsItsArgument(Object argument) {
    WeakReference<Object> weak = new WeakReference<>(argument);
    argument = null;
    System.gc();
    return weak.get() == null;
  }

  public static void main(String[] args) throws Exception {
    ReferenceQueue<Object> queue = new ReferenceQueue<>();
    Object local = new Object();
    WeakReference<Object> weak = new WeakReference<>(local, queue);
    int hash = local.hashCode();
    synchronized (weak) {
      collect();
    }
    show(weak.refersTo(local), queue.poll(), local.hashCode() == hash); // expect: true null true
    local = null;
    collect();
    show(weak.get(), queue.remove() == weak, dropsItsArgument(new Object())); // expect: null true true

    SoftReference<Object> soft = new SoftReference<>(new Object());
    weak = new WeakReference<>(soft.get());
    collect();
    show(soft.get() != null, weak.get() != null); // expect: true true

    kept = new Phoenix();
    weak = new WeakReference<>(((Phoenix) kept).part);
    PhantomReference<Object> phantom = new PhantomReference<>(kept, queue);
    kept = null;
    while (kept == null) collect();
    collect();
    show(notes(), weak.get(), phantom.refersTo(kept), queue.poll()); // expect: finalized null true null
    kept = null;
    collect();
    show(queue.remove() == phantom, phantom.refersTo(null), notes()); // expect: true true -

    CountDownLatch cleaned = new CountDownLatch(1);
    Cleaner.create().register(new Object(), cleaned::countDown);
    collect();
    cleaned.await();

    Map<Object, String> map = new WeakHashMap<>();
    map.put("literal", "stays");
    map.put(new StringBuilder("made").append(hash).toString().intern(), "goes");
    map.put(new int[1], "goes");
    while (map.size() > 1) collect();
    show(map); // expect: {literal=stays}

    Node head = new Node();
    weak = new WeakReference<>(head);
    for (int i = 0; i < 200_000; i++) {
      Node node = new Node();
      node.next = head;
      head = node;
    }
    collect();
    show(weak.get() != null, head.next != null); // expect: true true

    // No one asks for a collection here.
    weak = new WeakReference<>(new Object());
    while (weak.get() != null) kept = new long[1 << 20];
    show(weak.enqueue(), new WeakReference<>(kept, queue).enqueue(), queue.poll().get()); // expect: false true null
  }
}
