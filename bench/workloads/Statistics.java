package workloads;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.SplittableRandom;

/** Random samples, their quantiles and summaries, and their means when drawn again. */
public class Statistics implements Workload {
  public long run() {
    Random random = new Random(1);
    double[] samples = new double[150000];
    Arrays.setAll(samples, i -> 100 + 15 * random.nextGaussian());
    double[] sorted = samples.clone();
    Arrays.sort(sorted);
    SplittableRandom draws = new SplittableRandom(2);
    DoubleSummaryStatistics means = new DoubleSummaryStatistics();
    long ranks = 0;
    for (int i = 0; i < 2000; i++) {
      double mean = draws.ints(200, 0, samples.length).mapToDouble(at -> samples[at]).average().orElseThrow();
      means.accept(mean);
      ranks += Arrays.binarySearch(sorted, mean);
    }
    return ranks + Double.hashCode(means.getAverage() + means.getMax()) + Double.hashCode(sorted[sorted.length / 4]);
  }
}
