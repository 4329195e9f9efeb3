package android.provider;

import android.content.Context;
import android.net.Uri;
import java.util.List;

/**
 * The URIs of documents. There is no provider to ask about one. A path is made of labels and ids in turn:
 * {@code root/ID}, {@code document/ID}, {@code tree/ID} or {@code tree/ID/document/ID}.
 */
public final class DocumentsContract {
    private static final String ROOT = "root", DOCUMENT = "document", TREE = "tree", CHILDREN = "children", QUERY = "query";

    private DocumentsContract() {}

    private static Uri uriOf(String authority, String... segments) {
        Uri.Builder builder = new Uri.Builder().scheme("content").authority(authority);
        for (String segment : segments) builder.appendPath(segment);
        return builder.build();
    }

    /** The id that follows the label at `place` in the path, or null. */
    private static String idAt(Uri uri, int place, String label) {
        List<String> segments = uri.getPathSegments();
        return segments.size() > place + 1 && segments.get(place).equals(label) ? segments.get(place + 1) : null;
    }

    private static String requireId(Uri uri, int place, String label) {
        String id = idAt(uri, place, label);
        if (id == null) throw new IllegalArgumentException("Invalid URI: " + uri);
        return id;
    }

    public static Uri buildRootsUri(String authority) { return uriOf(authority, ROOT); }

    public static Uri buildRootUri(String authority, String rootId) { return uriOf(authority, ROOT, rootId); }

    public static Uri buildRecentDocumentsUri(String authority, String rootId) { return uriOf(authority, ROOT, rootId, "recent"); }

    public static Uri buildSearchDocumentsUri(String authority, String rootId, String query) {
        return uriOf(authority, ROOT, rootId, "search").buildUpon().appendQueryParameter(QUERY, query).build();
    }

    public static Uri buildTreeDocumentUri(String authority, String documentId) { return uriOf(authority, TREE, documentId); }

    public static Uri buildDocumentUri(String authority, String documentId) { return uriOf(authority, DOCUMENT, documentId); }

    public static Uri buildDocumentUriUsingTree(Uri tree, String documentId) {
        return uriOf(tree.getAuthority(), TREE, getTreeDocumentId(tree), DOCUMENT, documentId);
    }

    public static Uri buildChildDocumentsUri(String authority, String parentId) {
        return Uri.withAppendedPath(buildDocumentUri(authority, parentId), CHILDREN);
    }

    public static Uri buildChildDocumentsUriUsingTree(Uri tree, String parentId) {
        return Uri.withAppendedPath(buildDocumentUriUsingTree(tree, parentId), CHILDREN);
    }

    public static boolean isTreeUri(Uri uri) { return idAt(uri, 0, TREE) != null; }

    /** True only of a URI whose authority is an installed provider's, and this device has none. */
    public static boolean isDocumentUri(Context context, Uri uri) { return false; }

    public static String getRootId(Uri uri) { return requireId(uri, 0, ROOT); }

    public static String getTreeDocumentId(Uri uri) { return requireId(uri, 0, TREE); }

    public static String getDocumentId(Uri uri) { return requireId(uri, isTreeUri(uri) ? 2 : 0, DOCUMENT); }

    public static String getSearchDocumentsQuery(Uri uri) { return uri.getQueryParameter(QUERY); }
}
