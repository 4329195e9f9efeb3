package java.lang;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;

/** Every class is in its loader's unnamed module, which reads all others and is open to them. */
@Patch(value = Module.class, replacesInitializer = true)
final class ModulePatch {
    @Shadow private static Module ALL_UNNAMED_MODULE;

    static {
        ALL_UNNAMED_MODULE = new Module(null);
    }

    @Replace
    private static void defineModule0(Module module, boolean isOpen, String version, String location, Object[] names) {
        throw new UnsupportedOperationException("Dalvik has no named modules");
    }
}
