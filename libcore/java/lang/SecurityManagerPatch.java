package java.lang;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import dalvik.system.VMStack;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;

/** None can be installed, but logging libraries make one to read the stack. */
@Patch(value = SecurityManager.class, replacesInitializer = true)
final class SecurityManagerPatch {
    @Shadow private static Object packageAccessLock;
    @Shadow private static Object packageDefinitionLock;
    @Shadow private static Map<String, Boolean> nonExportedPkgs;

    static {
        packageAccessLock = new Object();
        packageDefinitionLock = new Object();
        nonExportedPkgs = Collections.emptyMap();
    }

    @Replace
    protected Class<?>[] getClassContext() {
        Class<?>[] classes = VMStack.getClasses();
        return Arrays.copyOfRange(classes, 1, classes.length);
    }
}
