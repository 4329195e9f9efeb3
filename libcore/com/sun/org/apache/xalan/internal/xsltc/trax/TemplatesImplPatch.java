package com.sun.org.apache.xalan.internal.xsltc.trax;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import java.lang.module.ModuleDescriptor;

/** A compiled style sheet needs no module of its own, as there are no modules to export anything to it. */
@Patch(TemplatesImpl.class)
final class TemplatesImplPatch {
    @Replace
    private Module createModule(ModuleDescriptor descriptor, ClassLoader loader) {
        return loader.getUnnamedModule();
    }
}
