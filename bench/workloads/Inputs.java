package workloads;

/** Repeatable input, from a generator cheap enough not to be what is measured. */
final class Inputs {
  private static final String[] SYLLABLES = {"da", "vik", "re", "gis", "ter", "on", "a", "mo", "ni", "tor", "ex", "ul"};
  private int state = 0x2545f491;

  int next(int bound) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 1) % bound;
  }

  int[] ints(int count, int bound) {
    int[] values = new int[count];
    for (int i = 0; i < count; i++) values[i] = next(bound);
    return values;
  }

  String word() {
    StringBuilder word = new StringBuilder();
    for (int i = next(4); i >= 0; i--) word.append(SYLLABLES[next(SYLLABLES.length)]);
    return word.toString();
  }

  String text(int words) {
    StringBuilder text = new StringBuilder();
    for (int i = 1; i <= words; i++) text.append(word()).append(i % 12 == 0 ? '\n' : ' ');
    return text.toString();
  }
}
