// exit: 0
// stderr: Exception in thread "worker" java.lang.Error: lost
package lifecycle;

public class UncaughtInWorker {
  public static void main(String[] args) {
    new Thread(() -> { throw new Error("lost"); }, "worker").start();
  }
}
