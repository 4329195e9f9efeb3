package java.lang;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

@Patch(ModuleLayer.class)
final class ModuleLayerPatch {
    @Replace
    public static ModuleLayer boot() {
        return ModuleLayer.empty();
    }
}
