/** Takes three monitors in an order that forms a cycle, though only ever on one thread at a time. */
public class Locks {
    static class A {}
    static class B {}
    static class C {}

    static int count;

    public static void main(String[] args) throws Exception {
        Object a = new A(), b = new B(), c = new C();
        Thread first = new Thread(() -> {
            for (int i = 0; i < 1000; i++) nest(a, b);
            nest(b, c);
            nest(a, a);
        }, "first");
        first.start();
        first.join();
        synchronized (a) {
            synchronized (b) {
                a.wait(1);
            }
        }
        try {
            for (int i = 0; i < 2; i++) nest(c, a);
            System.out.println("went on");
        } catch (VirtualMachineError e) {
            System.out.println(e.getClass().getName() + " " + Thread.holdsLock(c) + " " + Thread.holdsLock(a));
        }
    }

    static void nest(Object outer, Object inner) {
        synchronized (outer) {
            synchronized (inner) {
                count++;
            }
        }
    }
}
