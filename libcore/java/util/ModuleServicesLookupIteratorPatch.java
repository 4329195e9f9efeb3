package java.util;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

/** The build turns the JDK's own providers into service files, so there are none to find in modules. */
@Patch(name = "java.util.ServiceLoader$ModuleServicesLookupIterator")
final class ModuleServicesLookupIteratorPatch {
    @Replace
    private Iterator<?> iteratorFor(ClassLoader loader) {
        return Collections.emptyIterator();
    }
}
