package sun.util.calendar;

/** The index of tzdb.dat, read by the VM. The JDK parses it twice, and each time costs more than starting does. */
public final class Tzdb {
    private Tzdb() {}

    public static native String version();

    /** In sorted order. */
    public static native String[] regions();

    /** A region's rules as they are serialized, or null if there is no such region. */
    public static native byte[] rules(String region);

    /** Each alias, and then the region that it stands for. */
    static native String[] aliases();
}
