public class Exported {
    static {
        System.loadLibrary("exported");
    }

    static native int length();
}
