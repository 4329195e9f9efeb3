package kotlin.sequences;

/** Lets javac compile a caller. The real class is in the APK. */
public class SequencesKt {
  public static native <T> Sequence<java.util.List<T>> windowed(Sequence<T> items, int size, int step, boolean partial);
  public static native <T> java.util.List<T> toList(Sequence<T> items);
}
