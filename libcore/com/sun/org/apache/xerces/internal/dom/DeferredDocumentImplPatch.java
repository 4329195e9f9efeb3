package com.sun.org.apache.xerces.internal.dom;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

/** Keeps one String for a short text that recurs, as indentation, entities and the values of many attributes do. */
@Patch(DeferredDocumentImpl.class)
final class DeferredDocumentImplPatch {
    /** The latest short texts, by their hashes. */
    private transient String[] recentTexts;

    @Original("createDeferredTextNode")
    private native int addText(String text, boolean isIgnorable);

    @Original("createDeferredAttribute")
    private native int addAttribute(String name, String uri, String value, boolean isSpecified);

    @Replace
    public int createDeferredTextNode(String text, boolean isIgnorable) {
        return addText(share(text), isIgnorable);
    }

    @Replace
    public int createDeferredAttribute(String name, String uri, String value, boolean isSpecified) {
        return addAttribute(name, uri, share(value), isSpecified);
    }

    /** Up to 11 characters, a String is hashed and compared without a loop. */
    private String share(String text) {
        if (text == null || text.length() > 11) return text;
        if (recentTexts == null) recentTexts = new String[256];
        int place = text.hashCode() & 255;
        return text.equals(recentTexts[place]) ? recentTexts[place] : (recentTexts[place] = text);
    }
}
