package workloads;

/** Short-lived and surviving objects and small arrays: a persistent search tree and a persistent trie. */
public class Allocation implements Workload {
  private final int[] keys = new Inputs().ints(40000, 1 << 18);

  static final class Tree {
    final Tree left, right;
    final int key, size;

    Tree(Tree left, int key, Tree right) {
      this.left = left;
      this.key = key;
      this.right = right;
      size = 1 + (left == null ? 0 : left.size) + (right == null ? 0 : right.size);
    }
  }

  private static Tree insert(Tree tree, int key) {
    if (tree == null) return new Tree(null, key, null);
    if (key < tree.key) return new Tree(insert(tree.left, key), tree.key, tree.right);
    return key > tree.key ? new Tree(tree.left, tree.key, insert(tree.right, key)) : tree;
  }

  private static Object count(Object node, int key, int shift) {
    if (shift == 0) {
      int[] leaf = node == null ? new int[8] : ((int[]) node).clone();
      leaf[key & 7]++;
      return leaf;
    }
    Object[] children = node == null ? new Object[8] : ((Object[]) node).clone();
    children[key >> shift & 7] = count(children[key >> shift & 7], key, shift - 3);
    return children;
  }

  public long run() {
    Tree tree = null;
    Object trie = null;
    for (int key : keys) {
      tree = insert(tree, key);
      trie = count(trie, key, 15);
    }
    for (int shift = 15; shift > 0; shift -= 3) trie = ((Object[]) trie)[keys[0] >> shift & 7];
    return tree.size * 31L + java.util.Arrays.hashCode((int[]) trie);
  }
}
