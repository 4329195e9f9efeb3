package workloads;

import java.util.*;
import java.util.stream.*;

/** Lambdas, streams and collectors: reports over a list of orders. */
public class Streams implements Workload {
  static final class Order {
    final String customer;
    final List<Integer> prices;

    Order(Inputs inputs) {
      customer = inputs.word();
      prices = Arrays.stream(inputs.ints(1 + inputs.next(5), 900)).boxed().collect(Collectors.toList());
    }

    int total() {
      return prices.stream().mapToInt(Integer::intValue).sum();
    }
  }

  private final Inputs inputs = new Inputs();
  private final List<Order> orders = Stream.generate(() -> new Order(inputs)).limit(40000).collect(Collectors.toList());

  public long run() {
    Map<String, Integer> spent = orders.stream()
        .filter(order -> order.prices.size() > 1)
        .collect(Collectors.groupingBy(order -> order.customer, Collectors.summingInt(Order::total)));
    String best = spent.entrySet().stream()
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed().thenComparing(Map.Entry::getKey))
        .limit(100)
        .map(entry -> entry.getKey() + "=" + entry.getValue())
        .collect(Collectors.joining(","));
    long distinct = orders.stream().flatMap(order -> order.prices.stream()).map(price -> price / 2).distinct().count();
    long squares = IntStream.range(0, 300000).filter(i -> i % 3 != 0).mapToLong(i -> (long) i * i).sum();
    return best.hashCode() + distinct + squares;
  }
}
