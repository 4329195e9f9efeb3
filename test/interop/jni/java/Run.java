/** Loads the library that the first argument names, and runs its checks, which print for themselves. */
public class Run {
    static native void run();

    public static void main(String[] args) {
        System.loadLibrary(args[0]);
        run();
    }
}
