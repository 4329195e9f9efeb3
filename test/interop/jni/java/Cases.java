/** Runs the C functions that the arguments name, from the library that the first one names, and tells how each ends. */
public class Cases {
    static int counter;
    int number;
    String text;

    static native String run(String function, Object self);
    static native String wrongResult();

    static void takesString(String text) {}
    int instanceMethod() { return 1; }

    /** Lets C catch the crash of a call within a call. */
    static void nested(String function) { run(function, new Cases()); }

    public static void main(String[] args) {
        System.loadLibrary(args[0]);
        for (int i = 1; i < args.length; i++) {
            System.out.println("== " + args[i]);
            System.err.println("== " + args[i]);
            try {
                System.out.println(args[i].equals("wrong_result") ? (Object) wrongResult() == null : run(args[i], new Cases()));
            } catch (Throwable e) {
                e.printStackTrace(System.out);
            }
        }
    }
}
