package framework;

import static android.provider.DocumentsContract.*;
import static support.Out.show;
import static support.Out.thrown;

import android.net.Uri;

// dalvik-only: the forms are those of Android's storage access framework
public class Documents {
  public static void main(String[] args) {
    Uri tree = buildTreeDocumentUri("files", "primary:A/B");
    Uri inTree = buildDocumentUriUsingTree(tree, "c d");
    Uri plain = buildDocumentUri("files", "12");
    show(tree, plain); // expect: content://files/tree/primary%3AA%2FB content://files/document/12
    show(buildChildDocumentsUriUsingTree(inTree, "e")); // expect: content://files/tree/primary%3AA%2FB/document/e/children
    show(buildChildDocumentsUri("files", "12"), buildRootsUri("files")); // expect: content://files/document/12/children content://files/root
    show(getTreeDocumentId(inTree), getDocumentId(inTree), getDocumentId(plain)); // expect: primary:A/B c d 12
    show(isTreeUri(inTree), isTreeUri(plain), thrown(() -> getDocumentId(tree))); // expect: true false IllegalArgumentException
    Uri search = buildSearchDocumentsUri("files", "sd", "a&b");
    show(search, getRootId(search), getSearchDocumentsQuery(search)); // expect: content://files/root/sd/search?query=a%26b sd a&b
  }
}
