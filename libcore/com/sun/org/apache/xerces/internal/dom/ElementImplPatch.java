package com.sun.org.apache.xerces.internal.dom;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

/** Answers from {@link NodeTables} where they can tell, which spares the nodes of all of the element's attributes. */
@Patch(ElementImpl.class)
abstract class ElementImplPatch extends ParentNode {
    @Original("getNodeName")
    private native String nameOfNode();

    @Original("getAttribute")
    private native String valueOfNode(String name);

    @Original("hasAttribute")
    private native boolean hasNode(String name);

    @Replace
    public String getNodeName() {
        String name = NodeTables.name(this);
        return name != null ? name : nameOfNode();
    }

    @Replace
    public String getTagName() {
        String name = NodeTables.name(this);
        return name != null ? name : nameOfNode();
    }

    @Replace
    public String getAttribute(String name) {
        String value = NodeTables.attribute(this, name);
        return value != null ? value : valueOfNode(name);
    }

    @Replace
    public boolean hasAttribute(String name) {
        int row = NodeTables.findAttribute(this, name);
        return row != NodeTables.UNKNOWN ? row != NodeTables.NONE : hasNode(name);
    }
}
