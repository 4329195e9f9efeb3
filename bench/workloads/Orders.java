package workloads;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** An exchange's order books, which match bids and offers by price and then by age. */
public class Orders implements Workload {
  private final String[] symbols = new Inputs().text(40).toUpperCase().split("\\s");

  private static final class Book {
    final NavigableMap<BigDecimal, Deque<Integer>> bids = new TreeMap<>(Comparator.reverseOrder());
    final NavigableMap<BigDecimal, Deque<Integer>> offers = new TreeMap<>();
    BigDecimal turnover = BigDecimal.ZERO;

    void place(boolean buys, BigDecimal limit, int quantity) {
      NavigableMap<BigDecimal, Deque<Integer>> matching = (buys ? offers : bids).headMap(limit, true);
      while (quantity > 0 && !matching.isEmpty()) {
        Map.Entry<BigDecimal, Deque<Integer>> best = matching.firstEntry();
        int waiting = best.getValue().removeFirst(), traded = Math.min(waiting, quantity);
        turnover = turnover.add(best.getKey().multiply(BigDecimal.valueOf(traded)));
        quantity -= traded;
        if (waiting > traded) best.getValue().addFirst(waiting - traded);
        else if (best.getValue().isEmpty()) matching.pollFirstEntry();
      }
      if (quantity > 0) (buys ? bids : offers).computeIfAbsent(limit, price -> new ArrayDeque<>()).addLast(quantity);
    }
  }

  public long run() {
    Map<String, Book> books = new HashMap<>();
    Inputs inputs = new Inputs();
    for (int i = 0; i < 100000; i++) {
      Book book = books.computeIfAbsent(symbols[inputs.next(symbols.length)], symbol -> new Book());
      book.place(inputs.next(2) == 0, BigDecimal.valueOf(10000 + inputs.next(200), 2), 1 + inputs.next(500));
    }
    return books.values().stream().map(book -> book.turnover).reduce(BigDecimal.ZERO, BigDecimal::add).longValue();
  }
}
