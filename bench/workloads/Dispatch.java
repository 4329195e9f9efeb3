package workloads;

/** Virtual and interface calls with many receiver classes: evaluating expression trees. */
public class Dispatch implements Workload {
  interface Expression {
    int evaluate(int[] variables);
  }

  abstract static class Binary implements Expression {
    Expression left, right;

    abstract int combine(int a, int b);

    public int evaluate(int[] variables) {
      return combine(left.evaluate(variables), right.evaluate(variables));
    }
  }

  static class Sum extends Binary {
    int combine(int a, int b) {
      return a + b;
    }
  }

  static class Difference extends Binary {
    int combine(int a, int b) {
      return a - b;
    }
  }

  static class Product extends Binary {
    int combine(int a, int b) {
      return a * b % 10007;
    }
  }

  static class Larger extends Binary {
    int combine(int a, int b) {
      return a > b ? a : b;
    }
  }

  private final Inputs inputs = new Inputs();
  private final Expression root = grow(10);

  private Expression grow(int depth) {
    int choice = inputs.next(5), number = inputs.next(100);
    if (depth == 0) return choice < 2 ? variables -> number : variables -> variables[number & 3];
    Expression left = grow(depth - 1), right = grow(depth - 1);
    if (choice == 4) return variables -> (left.evaluate(variables) & 3) == 0 ? number : right.evaluate(variables);
    Binary node = choice == 0 ? new Sum() : choice == 1 ? new Difference() : choice == 2 ? new Product() : new Larger();
    node.left = left;
    node.right = right;
    return node;
  }

  public long run() {
    long sum = 0;
    int[] variables = new int[4];
    for (int i = 0; i < 1500; i++) {
      variables[i & 3] = i;
      sum = sum * 3 + root.evaluate(variables);
    }
    return sum;
  }
}
