public class Sample {
    static native int add(int a, int b);
    static native int load(int address);
    static native int version();

    public static void main(String[] args) {
        System.loadLibrary("sample");
        int sum = 0;
        for (int i = 0; i < 1000; i++) sum = add(sum, i);
        System.out.println(sum + " " + Integer.toHexString(version()));
        try {
            load(0x42);
        } catch (Error e) {
            System.out.println(e.getMessage() + " " + e.getStackTrace()[0].getMethodName() + " " + e.getStackTrace()[1]);
        }
    }
}
