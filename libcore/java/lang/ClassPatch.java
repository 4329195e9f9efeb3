package java.lang;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import java.security.ProtectionDomain;
import jdk.internal.loader.BootLoader;
import jdk.internal.loader.ClassLoaders;
import jdk.internal.reflect.Reflection;
import jdk.internal.reflect.ReflectionFactory;

/** The VM makes Class objects with every field empty, so whatever HotSpot would fill in is found on demand. */
@Patch(Class.class)
final class ClassPatch<T> {
    @Shadow private ClassLoader classLoader;
    @Shadow private T[] enumConstants;

    transient ProtectionDomain definedDomain;
    private transient Object[] signers;
    private transient String simpleName;

    @SuppressWarnings("unchecked")
    private Class<T> self() {
        return (Class<T>) (Object) this;
    }

    private native boolean isBootClass();

    /** Null for the class path's loader too, if its object has yet to be made. */
    private native ClassLoader definingLoader();

    /** The class path entry that this came from, or null. */
    private native String origin();

    @Replace
    ClassLoader getClassLoader0() {
        if (classLoader == null && !isBootClass()) {
            ClassLoader loader = definingLoader();
            classLoader = loader != null ? loader : ClassLoaders.appClassLoader();
        }
        return classLoader;
    }

    @Replace
    public Module getModule() {
        ClassLoader loader = getClassLoader0();
        return loader != null ? loader.getUnnamedModule() : BootLoader.getUnnamedModule();
    }

    @Replace
    public Package getPackage() {
        // As on Android, the unnamed package has no Package.
        if (self().isPrimitive() || self().isArray() || self().getPackageName().isEmpty()) {
            return null;
        }
        ClassLoader loader = getClassLoader0();
        if (loader == null) {
            return BootLoader.definePackage(self());
        }
        return ((ClassLoaderPatch) (Object) loader).packageOf(self(), origin());
    }

    @Replace
    private ProtectionDomain getProtectionDomain0() {
        if (definedDomain == null && !isBootClass()) {
            definedDomain = ((ClassLoaderPatch) (Object) getClassLoader0()).domainOf(origin());
        }
        return definedDomain;
    }

    @Replace
    public static Class<?> forName(String name) throws ClassNotFoundException {
        return forNameFrom(name, Reflection.getCallerClass());
    }

    /** Uses the caller's loader without needing its object. */
    private static native Class<?> forNameFrom(String name, Class<?> caller) throws ClassNotFoundException;

    @Replace
    public native Class<?> getComponentType();

    @Replace
    public Class<?> componentType() {
        return getComponentType();
    }

    @Original("descriptorString")
    private native String elementDescriptorString();

    @Replace
    public String descriptorString() {
        return self().isArray() ? "[" + getComponentType().descriptorString() : elementDescriptorString();
    }

    @Shadow
    private native String getSimpleName0();

    /** The JDK's keeps the name with the reflection data, which takes a dozen classes to set up. */
    @Replace
    public String getSimpleName() {
        if (simpleName == null) {
            simpleName = getSimpleName0();
        }
        return simpleName;
    }

    private native T[] callValues();

    @Replace
    T[] getEnumConstantsShared() {
        if (enumConstants == null && self().isEnum()) {
            enumConstants = callValues();
        }
        return enumConstants;
    }

    @Replace
    public Object[] getSigners() {
        return signers != null ? signers.clone() : null;
    }

    @Replace
    void setSigners(Object[] signers) {
        if (!self().isPrimitive() && !self().isArray()) {
            this.signers = signers;
        }
    }

    @Replace
    public boolean desiredAssertionStatus() {
        ClassLoader loader = definingLoader();
        if (loader != null && loader.classAssertionStatus != null) {
            return loader.desiredAssertionStatus(self().getName());
        }
        return desiredAssertionStatus0(self());
    }

    @Shadow
    private static native boolean desiredAssertionStatus0(Class<?> type);

    @Replace
    private static ReflectionFactory getReflectionFactory() {
        return ReflectionFactory.getReflectionFactory();
    }

    /** DEX has no place for type annotations. */
    @Replace
    byte[] getRawTypeAnnotations() {
        return null;
    }
}
