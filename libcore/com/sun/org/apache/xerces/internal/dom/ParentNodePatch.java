package com.sun.org.apache.xerces.internal.dom;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

/** Answers from {@link NodeTables} where they can tell, which spares the nodes of all of an element's descendants. */
@Patch(ParentNode.class)
final class ParentNodePatch {
    @Original("getTextContent")
    private native String textOfNodes();

    @Original("getTextContent")
    private native void appendTextOfNodes(StringBuilder text);

    @Replace
    public String getTextContent() {
        String text = NodeTables.text((ParentNode) (Object) this);
        return text != null ? text : textOfNodes();
    }

    @Replace
    void getTextContent(StringBuilder text) {
        ParentNode self = (ParentNode) (Object) this;
        if (NodeTables.holdChildren(self)) NodeTables.appendText(self, text);
        else appendTextOfNodes(text);
    }
}
