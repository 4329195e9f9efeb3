package android.os;

public class Build {
  public static native int novelty();
}
