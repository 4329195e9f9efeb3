package workloads;

/** Arrays of doubles: a Fourier transform, and Gaussian elimination. */
public class Doubles implements Workload {
  private final int[] samples = new Inputs().ints(1 << 16, 2000);

  /** Decimation in frequency, which leaves the result in bit-reversed order. */
  private static void transform(double[] re, double[] im) {
    for (int half = re.length / 2; half > 0; half /= 2) {
      double stepRe = StrictMath.cos(Math.PI / half), stepIm = -StrictMath.sin(Math.PI / half);
      for (int start = 0; start < re.length; start += 2 * half) {
        double turnRe = 1, turnIm = 0;
        for (int a = start, b = start + half; a < start + half; a++, b++) {
          double x = re[a] - re[b], y = im[a] - im[b];
          re[a] += re[b];
          im[a] += im[b];
          re[b] = x * turnRe - y * turnIm;
          im[b] = x * turnIm + y * turnRe;
          double next = turnRe * stepRe - turnIm * stepIm;
          turnIm = turnRe * stepIm + turnIm * stepRe;
          turnRe = next;
        }
      }
    }
  }

  private double lastPivot(int size) {
    double[][] rows = new double[size][size];
    for (int i = 0; i < size; i++) for (int j = 0; j < size; j++) rows[i][j] = samples[i * size + j] + (i == j ? 1e5 : 0);
    for (int k = 0; k < size; k++) {
      for (int i = k + 1; i < size; i++) {
        double factor = rows[i][k] / rows[k][k];
        for (int j = k; j < size; j++) rows[i][j] -= factor * rows[k][j];
      }
    }
    return rows[size - 1][size - 1];
  }

  public long run() {
    double[] re = new double[samples.length], im = new double[samples.length];
    for (int i = 0; i < re.length; i++) re[i] = samples[i] / 1000.0 - 1;
    for (int i = 0; i < 8; i++) transform(re, im);
    double magnitude = 0;
    for (int i = 0; i < re.length; i++) magnitude += Math.sqrt(re[i] * re[i] + im[i] * im[i]);
    return Double.doubleToLongBits(magnitude) ^ Double.doubleToLongBits(lastPivot(256));
  }
}
