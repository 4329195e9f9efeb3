package android.os;

public class Build {
    public static final String UNKNOWN = "unknown";
    public static final String ID = property("ro.build.id"), DISPLAY = property("ro.build.display.id");
    public static final String PRODUCT = property("ro.product.name"), DEVICE = property("ro.product.device");
    public static final String BOARD = property("ro.product.board"), HARDWARE = property("ro.hardware");
    public static final String MANUFACTURER = property("ro.product.manufacturer"), BRAND = property("ro.product.brand");
    public static final String MODEL = property("ro.product.model"), BOOTLOADER = property("ro.bootloader");
    public static final String TYPE = property("ro.build.type"), TAGS = property("ro.build.tags");
    public static final String FINGERPRINT = property("ro.build.fingerprint"), SERIAL = property("ro.serialno");
    public static final String USER = property("ro.build.user"), HOST = property("ro.build.host");
    public static final String CPU_ABI = property("ro.product.cpu.abi"), CPU_ABI2 = "", RADIO = UNKNOWN;
    public static final String[] SUPPORTED_ABIS = property("ro.product.cpu.abilist").split(",");
    public static final String[] SUPPORTED_32_BIT_ABIS = {"armeabi-v7a"}, SUPPORTED_64_BIT_ABIS = {"arm64-v8a"};
    public static final long TIME = 1000 * SystemProperties.getLong("ro.build.date.utc", 0);

    private static String property(String key) { return SystemProperties.get(key, UNKNOWN); }

    public static String getSerial() { return SERIAL; }

    public static String getRadioVersion() { return null; }

    public static class VERSION {
        public static final String RELEASE = property("ro.build.version.release"), SDK = property("ro.build.version.sdk");
        public static final String INCREMENTAL = property("ro.build.version.incremental"), CODENAME = "REL", BASE_OS = "";
        public static final String SECURITY_PATCH = SystemProperties.get("ro.build.version.security_patch");
        public static final int SDK_INT = SystemProperties.getInt("ro.build.version.sdk", 0), PREVIEW_SDK_INT = 0;
    }

    public static class VERSION_CODES {
        public static final int BASE = 1, GINGERBREAD = 9, HONEYCOMB = 11, ICE_CREAM_SANDWICH = 14, JELLY_BEAN = 16;
        public static final int KITKAT = 19, LOLLIPOP = 21, LOLLIPOP_MR1 = 22, M = 23, N = 24, N_MR1 = 25, O = 26;
        public static final int O_MR1 = 27, P = 28, Q = 29, R = 30, S = 31, S_V2 = 32, TIRAMISU = 33, UPSIDE_DOWN_CAKE = 34;
    }
}
