package kotlin.collections;

/** Lets javac compile a caller. The real class is in the APK. */
public class CollectionsKt {
  public static native <T> java.util.List<java.util.List<T>> chunked(Iterable<T> items, int size);
  public static native <T> kotlin.sequences.Sequence<T> asSequence(Iterable<T> items);
}
