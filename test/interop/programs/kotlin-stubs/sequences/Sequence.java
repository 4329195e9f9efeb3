package kotlin.sequences;

/** Lets javac compile a caller. The real class is in the APK. */
public interface Sequence<T> {
  java.util.Iterator<T> iterator();
}
