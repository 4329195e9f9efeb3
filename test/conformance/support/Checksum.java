package support;

/** Folds many results into one that can be written down. All NaNs count as one; the two zeros differ. */
public final class Checksum {
  private int sum = 1;

  public void add(int value) {
    sum = (sum ^ value) * 0x01000193;
    sum ^= sum >>> 15;
  }

  public void add(long value) {
    add((int) value);
    add((int) (value >>> 32));
  }

  public void add(float value) {
    add(Float.floatToIntBits(value));
  }

  public void add(double value) {
    add(Double.doubleToLongBits(value));
  }

  @Override
  public String toString() {
    return Integer.toHexString(sum);
  }
}
