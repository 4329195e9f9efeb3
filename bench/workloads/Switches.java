package workloads;

/** A switch in a loop: a stack machine that counts Collatz steps. */
public class Switches implements Workload {
  private static final int PUSH = 0, LOAD = 1, STORE = 2, ADD = 3, MULTIPLY = 4, AND = 5, HALVE = 6, IF_ZERO = 7, JUMP = 8;
  private static final int STOP = 9;

  private final int[] code = {
    LOAD, 0, HALVE, 0, IF_ZERO, 46,
    LOAD, 1, PUSH, 1, ADD, 0, STORE, 1,
    LOAD, 0, PUSH, 1, AND, 0, IF_ZERO, 36,
    LOAD, 0, PUSH, 3, MULTIPLY, 0, PUSH, 1, ADD, 0, STORE, 0, JUMP, 0,
    LOAD, 0, HALVE, 0, STORE, 0, JUMP, 0, STOP, 0,
    LOAD, 1, STOP, 0,
  };

  private int execute(int[] locals, int[] stack) {
    for (int pc = 0, top = 0; ; ) {
      int operand = code[pc + 1];
      pc += 2;
      switch (code[pc - 2]) {
        case PUSH: stack[top++] = operand; break;
        case LOAD: stack[top++] = locals[operand]; break;
        case STORE: locals[operand] = stack[--top]; break;
        case ADD: stack[--top - 1] += stack[top]; break;
        case MULTIPLY: stack[--top - 1] *= stack[top]; break;
        case AND: stack[--top - 1] &= stack[top]; break;
        case HALVE: stack[top - 1] >>= 1; break;
        case IF_ZERO: if (stack[--top] == 0) pc = operand; break;
        case JUMP: pc = operand; break;
        default: return stack[top - 1];
      }
    }
  }

  public long run() {
    long steps = 0;
    int[] stack = new int[8];
    for (int start = 1; start < 6000; start++) steps += execute(new int[] {start, 0}, stack);
    return steps;
  }
}
