package kotlin.text;

/** Lets javac compile a caller. The real class is in the APK. */
public class Regex {
  public Regex(String pattern) {}
  public native String replace(CharSequence input, String replacement);
}
