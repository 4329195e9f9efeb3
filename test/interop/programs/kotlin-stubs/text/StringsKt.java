package kotlin.text;

/** Lets javac compile a caller. The real class is in the APK. */
public class StringsKt {
  public static native String padStart(String text, int length, char pad);
  public static native String trimIndent(String text);
}
