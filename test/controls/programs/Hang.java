/** Has a thread in each state, and spins in a compiled loop until it gets a byte of input. */
public class Hang {
    static volatile boolean done;
    static volatile long turns;

    public static void main(String[] args) throws Exception {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook")));
        Hang hang = new Hang();
        Thread waiter = start("waiter", () -> {
            synchronized (Hang.class) {
                Hang.class.wait();
            }
        });
        Thread spinner = start("spinner", () -> hang.spin());
        while (turns < 100_000) Thread.yield();
        Thread blocked = start("blocked", () -> hang.spin());
        while (blocked.getState() != Thread.State.BLOCKED || waiter.getState() != Thread.State.WAITING) Thread.yield();
        System.out.println("ready");
        System.in.read();
        done = true;
        spinner.join();
        System.out.println("finished");
    }

    synchronized void spin() {
        while (!done) turns++;
    }

    interface Task {
        void run() throws Exception;
    }

    static Thread start(String name, Task task) {
        Thread thread = new Thread(() -> {
            try {
                task.run();
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
