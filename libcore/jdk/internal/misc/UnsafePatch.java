package jdk.internal.misc;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import java.security.ProtectionDomain;
import java.util.Arrays;
import jdk.internal.access.SharedSecrets;

@Patch(Unsafe.class)
final class UnsafePatch {
    @Replace
    public Class<?> defineClass0(
            String name, byte[] bytes, int offset, int length, ClassLoader loader, ProtectionDomain domain) {
        byte[] classFile = Arrays.copyOfRange(bytes, offset, offset + length);
        return SharedSecrets.getJavaLangAccess().defineClass(loader, name, classFile, domain, null);
    }
}
