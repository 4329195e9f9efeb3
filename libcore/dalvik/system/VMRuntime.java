package dalvik.system;

import java.lang.reflect.Array;
import jdk.internal.misc.VM;

/** Android's controls of the VM, as far as they mean anything here. */
public final class VMRuntime {
    private static final VMRuntime INSTANCE = new VMRuntime();
    /** Memory outside the heap may grow by this much between collections. */
    private static final long NATIVE_ALLOWANCE = 16 << 20;

    private long nativeBytes;
    private long nativeLimit = NATIVE_ALLOWANCE;

    private VMRuntime() {}

    public static VMRuntime getRuntime() {
        return INSTANCE;
    }

    public String vmVersion() {
        return VM.getSavedProperty("java.vm.version");
    }

    public String classPath() {
        return VM.getSavedProperty("java.class.path");
    }

    public boolean is64Bit() {
        return "64".equals(VM.getSavedProperty("sun.arch.data.model"));
    }

    /** No array ever moves. */
    public Object newNonMovableArray(Class<?> componentType, int length) {
        return Array.newInstance(componentType, length);
    }

    public Object newUnpaddedArray(Class<?> componentType, int length) {
        return Array.newInstance(componentType, length);
    }

    public void runFinalizationSync() {
        System.runFinalization();
    }

    public void requestConcurrentGC() {
        System.gc();
    }

    /** Tells of memory that only a finalizer or a cleaner will free, so that they are run before there is too much. */
    public void registerNativeAllocation(long bytes) {
        if (adjustNativeBytes(checkSize(bytes))) {
            System.gc();
            System.runFinalization();
            synchronized (this) {
                nativeLimit = 2 * nativeBytes + NATIVE_ALLOWANCE;
            }
        }
    }

    public void registerNativeAllocation(int bytes) {
        registerNativeAllocation((long) bytes);
    }

    public void registerNativeFree(long bytes) {
        adjustNativeBytes(-checkSize(bytes));
    }

    public void registerNativeFree(int bytes) {
        registerNativeFree((long) bytes);
    }

    private static long checkSize(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("negative size: " + bytes);
        }
        return bytes;
    }

    /** Tells whether the total has passed the limit. */
    private synchronized boolean adjustNativeBytes(long change) {
        nativeBytes = Math.max(0, nativeBytes + change);
        return nativeBytes > nativeLimit;
    }
}
