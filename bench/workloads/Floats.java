package workloads;

/** Single precision, in arrays and in fields: blurring an image, and cloth on springs. */
public class Floats implements Workload {
  private static final int SIDE = 384;
  private final int[] pixels = new Inputs().ints(SIDE * SIDE, 256);

  static final class Knot {
    float x, y, speedX, speedY;

    void pull(Knot other) {
      float dx = other.x - x, dy = other.y - y;
      float force = 0.2f * (1 - 1 / (float) Math.sqrt(dx * dx + dy * dy + 0.01f));
      speedX += dx * force;
      speedY += dy * force;
      other.speedX -= dx * force;
      other.speedY -= dy * force;
    }
  }

  private float blur() {
    float[] from = new float[pixels.length], to = new float[pixels.length];
    for (int i = 0; i < from.length; i++) from[i] = pixels[i] / 255f;
    for (int pass = 0; pass < 20; pass++) {
      for (int i = SIDE; i < from.length - SIDE; i++) {
        to[i] = 0.4f * from[i] + 0.15f * (from[i - 1] + from[i + 1] + from[i - SIDE] + from[i + SIDE]);
      }
      float[] done = to;
      to = from;
      from = done;
    }
    return from[from.length / 2];
  }

  private static float drape() {
    Knot[] knots = new Knot[32 * 32];
    for (int i = 0; i < knots.length; i++) {
      knots[i] = new Knot();
      knots[i].x = i % 32;
      knots[i].y = i / 32;
    }
    for (int step = 0; step < 500; step++) {
      for (int i = 32; i < knots.length; i++) {
        Knot knot = knots[i];
        knot.pull(knots[i - 32]);
        if (i % 32 > 0) knot.pull(knots[i - 1]);
        knot.x += knot.speedX *= 0.98f;
        knot.y += knot.speedY = knot.speedY * 0.98f + 0.001f;
      }
    }
    return knots[knots.length - 1].y;
  }

  public long run() {
    return (long) Float.floatToIntBits(blur()) << 32 ^ Float.floatToIntBits(drape());
  }
}
