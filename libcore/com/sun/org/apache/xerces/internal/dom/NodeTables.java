package com.sun.org.apache.xerces.internal.dom;

import org.w3c.dom.Node;

/**
 * The parser leaves a document as rows in tables, and makes a node's object when it is first reached. These methods read
 * an element's name, attributes and text from its rows, so that asking for a string makes no nodes. They leave the rows as
 * they are. Each gives null, or {@link #UNKNOWN}, where the nodes must be asked instead.
 */
final class NodeTables {
    static final int NONE = -1;
    static final int UNKNOWN = -2;
    /** Among more attributes than this, the sorted map of their nodes is the quicker to search. */
    private static final int MAX_SEARCHED = 16;

    private NodeTables() {}

    private static DeferredDocumentImpl tablesOf(ParentNode element) {
        return (DeferredDocumentImpl) element.ownerDocument;
    }

    private static int rowOf(ParentNode element) {
        return ((DeferredNode) element).getNodeIndex();
    }

    private static boolean isParsedElement(ParentNode node) {
        return node instanceof DeferredElementImpl || node instanceof DeferredElementNSImpl;
    }

    static String name(ParentNode element) {
        return element.needsSyncData() && isParsedElement(element)
                ? tablesOf(element).getNodeName(rowOf(element), false)
                : null;
    }

    /** The row of an attribute, or {@link #NONE}. A DTD's or schema's default values follow rules of their own. */
    static int findAttribute(ParentNode element, String name) {
        if (!element.needsSyncData() || !isParsedElement(element)) return UNKNOWN;
        DeferredDocumentImpl tables = tablesOf(element);
        if (tables.docType != null) return UNKNOWN;
        int found = NONE;
        int row = tables.getNodeExtra(rowOf(element), false);
        for (int count = 0; row != NONE; count++, row = tables.getRealPrevSibling(row, false)) {
            if (count == MAX_SEARCHED || (tables.getNodeExtra(row, false) & NodeImpl.SPECIFIED) == 0) return UNKNOWN;
            if (name.equals(tables.getNodeName(row, false))) found = row;
        }
        return found;
    }

    static String attribute(ParentNode element, String name) {
        int row = findAttribute(element, name);
        if (row == UNKNOWN) return null;
        return row == NONE ? "" : tablesOf(element).getNodeValue(row, false);
    }

    static boolean holdChildren(ParentNode node) {
        return node.needsSyncChildren() && isParsedElement(node);
    }

    /** An only child answers for itself unless it is text in one piece, so that reading it again copies nothing. */
    static String text(ParentNode element) {
        if (!holdChildren(element)) return null;
        DeferredDocumentImpl tables = tablesOf(element);
        int row = tables.getLastChild(rowOf(element), false);
        if (row == NONE) return "";
        if (tables.getPrevSibling(row, false) != NONE) return TextGatherer.join(tables, rowOf(element));
        short type = tables.getNodeType(row, false);
        boolean isWhole = tables.getRealPrevSibling(row, false) == NONE && tables.getLastChild(row, false) == NONE;
        boolean isText = type == Node.CDATA_SECTION_NODE || type == Node.TEXT_NODE && !isIgnorable(tables, row);
        return isWhole && isText ? tables.getNodeValue(row, false) : null;
    }

    /** For an element whose children the tables hold. */
    static void appendText(ParentNode element, StringBuilder text) {
        TextGatherer.append(tablesOf(element), rowOf(element), text);
    }

    static boolean isIgnorable(DeferredDocumentImpl tables, int text) {
        return tables.getNodeExtra(text, false) == 1;
    }
}
