import java.math.BigInteger;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** Ordinary Java 17: records, lambdas, streams and threads. */
public class Tour {
  record Mersenne(int exponent, BigInteger value) {
    Mersenne(int exponent) {
      this(exponent, BigInteger.TWO.pow(exponent).subtract(BigInteger.ONE));
    }

    /** The Lucas-Lehmer test. */
    boolean isPrime() {
      BigInteger term = BigInteger.valueOf(4);
      for (int i = 2; i < exponent; i++) term = term.multiply(term).subtract(BigInteger.TWO).mod(value);
      return term.signum() == 0;
    }
  }

  public static void main(String[] args) {
    System.out.println("Hello from " + System.getProperty("java.vm.name") + ". Another thread found these primes:");
    CompletableFuture<List<Mersenne>> search = CompletableFuture.supplyAsync(
        () -> IntStream.range(3, 128).mapToObj(Mersenne::new).filter(Mersenne::isPrime).toList());
    for (Mersenne prime : search.join()) System.out.printf("2^%-3d - 1 = %d%n", prime.exponent(), prime.value());
  }
}
