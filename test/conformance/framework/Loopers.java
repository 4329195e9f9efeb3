package framework;

import android.os.Handler;
import android.os.HandlerThread;
import android.os.Looper;
import java.util.concurrent.CountDownLatch;

// dalvik-only: the order is that of Android's API reference
public class Loopers {
  public static void main(String[] args) throws Exception {
    HandlerThread thread = new HandlerThread("worker");
    thread.start();
    Handler handler = new Handler(thread.getLooper(), message -> {
      System.out.println(Thread.currentThread().getName() + " " + message.what);
      return true;
    });
    handler.post(() -> {
      handler.postDelayed(thread::quitSafely, 40);
      handler.sendEmptyMessageDelayed(4, 600_000);
      handler.sendEmptyMessage(2);
      handler.sendEmptyMessage(3);
      handler.sendMessageAtFrontOfQueue(handler.obtainMessage(1));
      handler.removeMessages(3);
    });
    thread.join();
    // expect: worker 1
    // expect: worker 2
    System.out.println(handler.sendEmptyMessage(5) + " " + Looper.myLooper()); // expect: false null

    CountDownLatch ran = new CountDownLatch(1);
    new Handler(Looper.getMainLooper()).post(ran::countDown);
    ran.await();
    System.out.println(Looper.getMainLooper().isCurrentThread()); // expect: true
  }
}
