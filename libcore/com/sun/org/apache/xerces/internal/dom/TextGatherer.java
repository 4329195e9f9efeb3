package com.sun.org.apache.xerces.internal.dom;

import java.util.ArrayList;
import org.w3c.dom.Node;

/** Joins the text below a row of the {@link NodeTables}, which link each row to the one before it. */
final class TextGatherer {
    /** A gatherer that has grown beyond this many pieces or characters is not kept. */
    private static final int MAX_KEPT = 4096;
    /** Kept for reuse, and taken away while it is in use. */
    private static TextGatherer spare;

    private final ArrayList<String> pieces = new ArrayList<>();
    private final StringBuilder joined = new StringBuilder();

    static String join(DeferredDocumentImpl tables, int row) {
        TextGatherer gatherer = take();
        gatherer.gather(tables, row, gatherer.joined);
        String text = gatherer.joined.toString();
        gatherer.release();
        return text;
    }

    static void append(DeferredDocumentImpl tables, int row, StringBuilder text) {
        TextGatherer gatherer = take();
        gatherer.gather(tables, row, text);
        gatherer.release();
    }

    private static synchronized TextGatherer take() {
        TextGatherer gatherer = spare;
        spare = null;
        return gatherer != null ? gatherer : new TextGatherer();
    }

    private void release() {
        if (pieces.size() > MAX_KEPT || joined.length() > MAX_KEPT) return;
        pieces.clear();
        joined.setLength(0);
        spare = this;
    }

    private void gather(DeferredDocumentImpl tables, int row, StringBuilder text) {
        listBackwards(tables, row);
        for (int i = pieces.size() - 1; i >= 0; i--) text.append(pieces.get(i));
    }

    /** Adjacent rows of text make one node, and the last speaks for it. A CDATA section's later pieces are its children. */
    private void listBackwards(DeferredDocumentImpl tables, int parent) {
        boolean isInText = false;
        boolean isKept = false;
        int row = tables.getLastChild(parent, false);
        for (; row != NodeTables.NONE; row = tables.getRealPrevSibling(row, false)) {
            short type = tables.getNodeType(row, false);
            if (type != Node.TEXT_NODE) {
                listBackwards(tables, row);
                isKept = type == Node.CDATA_SECTION_NODE;
            } else if (!isInText) {
                isKept = !NodeTables.isIgnorable(tables, row);
            }
            isInText = type == Node.TEXT_NODE;
            if (isKept) pieces.add(tables.getNodeValue(row, false));
        }
    }
}
