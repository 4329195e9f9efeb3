package jit;

import static support.Out.show;
import static support.Out.thrown;

/** Checks that have passed thousands of times must still fail at the right moment, with earlier effects kept. */
public class HotExceptions {
  static class Cell {
    int value = 1;
  }

  static int stores;

  static int rarely(int i, int[] values, Object[] cells, Cell cell, Object object) {
    int sum = values[i % 1009 == 0 ? -1 : 0];
    stores++;
    sum += (i % 1013 == 0 ? null : cell).value;
    sum += 100 / (i % 1019);
    sum += ((Cell) (i % 1021 == 0 ? object : cell)).value;
    cells[0] = i % 1031 == 0 ? object : cell;
    stores++;
    return sum + new int[i % 1033 - 1 >> 31].length;
  }

  static void fill(int[] values, int from, int to, int step) {
    for (int i = from; i <= to; i += step) values[i] = i;
  }

  static int hoistable(Cell cell, int count, int divisor) {
    int sum = 0;
    for (int i = 0; i < count; i++) sum += cell.value + 10 / divisor;
    return sum;
  }

  static int shrinking(int[] values) {
    int i = 0;
    for (int length = values.length; i < length; i++) {
      values[i]++;
      if (i == 15000) values = new int[1];
    }
    return i;
  }

  public static void main(String[] args) {
    int[] values = new int[20000];
    Cell cell = new Cell();
    Object[] cells = new Cell[1];
    long sum = 0;
    for (int i = 1; i < 20000; i++) {
      try {
        sum += rarely(i, values, cells, cell, "text");
      } catch (IndexOutOfBoundsException | NullPointerException e) {
        sum = sum * 3 + i;
      } catch (ArithmeticException | ClassCastException e) {
        sum = sum * 5 - i;
      } catch (ArrayStoreException | NegativeArraySizeException e) {
        sum = sum * 7 ^ i;
      }
    }
    show(sum, stores); // expect: 3409398655792276784 39884

    show(thrown(() -> fill(values, 0, 20000, 1)), values[19999]); // expect: ArrayIndexOutOfBoundsException 19999
    show(thrown(() -> fill(values, 1, Integer.MAX_VALUE, Integer.MAX_VALUE))); // expect: ArrayIndexOutOfBoundsException
    show(thrown(() -> fill(values, 5, 10, -1)), thrown(() -> fill(null, 1, 0, 1))); // expect: ArrayIndexOutOfBoundsException nothing
    show(hoistable(cell, 20000, 5), hoistable(null, 0, 0), thrown(() -> hoistable(cell, 1, 0))); // expect: 60000 0 ArithmeticException
    show(thrown(() -> shrinking(values)), values[15000], values[15001]); // expect: ArrayIndexOutOfBoundsException 15001 15001
  }
}
