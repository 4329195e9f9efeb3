package loading;

import dalvik.system.VMRuntime;

// dalvik-only: HotSpot has no dalvik.system
public class NativeAllocations {
    static int finalized;

    @Override
    @SuppressWarnings("deprecation")
    protected void finalize() {
        finalized++;
        VMRuntime.getRuntime().registerNativeFree(1 << 20);
    }

    public static void main(String[] args) {
        for (int i = 0; i < 100; i++) {
            new NativeAllocations();
            VMRuntime.getRuntime().registerNativeAllocation(1 << 20);
        }
        System.out.println(finalized > 50); // expect: true
    }
}
