package workloads;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** BigInteger and BigDecimal: a modular power of RSA's size, a factorial's digits, and compound interest. */
public class BigNumbers implements Workload {
  public long run() {
    BigInteger modulus = BigInteger.ONE.shiftLeft(1279).subtract(BigInteger.ONE);
    BigInteger power = BigInteger.valueOf(65537).modPow(modulus.divide(BigInteger.valueOf(11)), modulus);
    BigInteger factorial = BigInteger.ONE;
    for (int i = 2; i <= 4000; i++) factorial = factorial.multiply(BigInteger.valueOf(i));
    BigDecimal total = BigDecimal.ZERO;
    for (int loan = 1; loan <= 400; loan++) {
      BigDecimal balance = BigDecimal.valueOf(loan * 1000L), rate = BigDecimal.valueOf(10000 + loan % 90, 4);
      for (int month = 0; month < 360; month++) balance = balance.multiply(rate).setScale(2, RoundingMode.HALF_EVEN);
      total = total.add(balance);
    }
    return (power + " " + factorial + " " + total).hashCode();
  }
}
