package java.lang;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

/** Every class is in its loader's unnamed module, which reads all others and is open to them. */
@Patch(Module.class)
final class ModulePatch {
    @Replace
    private static void defineModule0(Module module, boolean isOpen, String version, String location, Object[] packages) {
        throw new UnsupportedOperationException("Dalvik has no named modules");
    }
}
